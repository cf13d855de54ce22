using Google.Protobuf;

namespace ActorMarket.Simulation;

/// <summary>One piece of an envelope: the only message of ours that crosses the wire.</summary>
internal sealed record Frame(ulong Envelope, int Index, int Count, ByteString Piece)
{
    public const string Manifest = "frame.v1";

    /// <summary>Half of Akka's frame size, which leaves ample room for addresses and envelopes.</summary>
    public const int PieceBytes = 64_000;

    public static IEnumerable<Frame> Cut(V1.Envelope envelope)
    {
        var (bytes, id) = (envelope.ToByteArray(), (ulong)Random.Shared.NextInt64());
        var count = bytes.Length / PieceBytes + 1;
        for (var (index, start) = (0, 0); index < count; index++, start += PieceBytes)
            yield return new Frame(
                id,
                index,
                count,
                UnsafeByteOperations.UnsafeWrap(bytes.AsMemory(start, Math.Min(PieceBytes, bytes.Length - start))));
    }

    public static Frame Decode(byte[] bytes)
    {
        var frame = V1.Frame.Parser.ParseFrom(bytes);
        return new Frame(frame.Envelope, frame.Index, frame.Count, frame.Piece);
    }

    public byte[] Encode() =>
        new V1.Frame { Envelope = Envelope, Index = Index, Count = Count, Piece = Piece }.ToByteArray();
}

/// <summary>
/// Puts envelopes together again. An envelope with a piece lost or out of turn is dropped whole, like any lost message:
/// its sender repeats what goes unanswered.
/// </summary>
internal sealed class FrameJoiner
{
    private const int MostUnfinished = 256;
    private const int MostPieces = 16_000;

    private readonly OrderedDictionary<ulong, List<ByteString>> _unfinished = [];

    /// <summary>The envelope, once this was its last piece.</summary>
    public V1.Envelope? Add(Frame frame)
    {
        var pieces = _unfinished.Remove(frame.Envelope, out var earlier) ? earlier : [];
        if (frame.Index != pieces.Count || frame.Count > MostPieces)
            return null;
        pieces.Add(frame.Piece);
        if (pieces.Count >= frame.Count)
            return V1.Envelope.Parser.ParseFrom(pieces is [var whole] ? whole.Span : Join(pieces));
        if (_unfinished.Count == MostUnfinished)
            _unfinished.RemoveAt(0);
        _unfinished.Add(frame.Envelope, pieces);
        return null;
    }

    private static byte[] Join(List<ByteString> pieces)
    {
        using var joined = new MemoryStream();
        pieces.ForEach(piece => piece.WriteTo(joined));
        return joined.ToArray();
    }
}
