using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using ActorMarket.Lab;
using ActorMarket.Reporting;

namespace ActorMarket.Cli;

/// <summary>
/// The messages of docs/games-protocol.md: a letter for the kind, a length and a body. Numbers are little-endian, as
/// they are in memory on every machine that the program is built for.
/// </summary>
internal sealed class GamesProtocol(Games games, Stream input, Stream output)
{
    private const int Version = 1;
    private const int HeaderLength = sizeof(byte) + sizeof(uint);

    private readonly double[] _actions = new double[games.Count * games.Seats.Count * games.ActionNames.Count];

    private enum Kind : byte
    {
        Greeting = (byte)'G',
        Reset = (byte)'R',
        Step = (byte)'S',
        Last = (byte)'L',
        Observations = (byte)'O',
        Played = (byte)'P',
        Refusal = (byte)'E',
    }

    /// <summary>Greets the client, and answers each request until the input ends.</summary>
    /// <exception cref="InvalidDataException">The input is not in this protocol.</exception>
    public void Serve()
    {
        Greet();
        var header = new byte[HeaderLength];
        while (input.Read(header.AsSpan(0, 1)) > 0)
        {
            input.ReadExactly(header.AsSpan(1));
            Answer((Kind)header[0], BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(1)));
        }
    }

    private static Span<byte> Bytes<T>(T[] numbers) where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan());

    private void Greet()
    {
        var greeting = new
        {
            Protocol = Version,
            Release = typeof(Games).Assembly.GetName().Version!.ToString(3),
            games.Count,
            games.Seats,
            games.Rounds,
            games.Truncates,
            Seed = games.NextSeed.Value,
            games.ObservationNames,
            games.MostObserved,
            games.ActionNames,
        };
        Send(Kind.Greeting, Encoding.UTF8.GetBytes(Json.Compact(greeting)));
    }

    private void Answer(Kind kind, uint length)
    {
        switch (kind)
        {
            case Kind.Reset when length is 0 or sizeof(long):
                Send(Kind.Observations, Bytes(games.Reset(length == 0 ? null : ReadSeed())));
                break;
            case Kind.Last when length == 0:
                Send(Kind.Observations, Bytes(games.LastObservations));
                break;
            case Kind.Step when length == Bytes(_actions).Length:
                input.ReadExactly(Bytes(_actions));
                Step();
                break;
            default:
                // The length cannot be trusted either, so there is no telling where the next message starts.
                throw new InvalidDataException(
                    $"a message of kind 0x{kind:X} and {length} bytes is not in version {Version} of the protocol. "
                        + $"A reset is 'R' with 0 or 8 bytes, and a step is 'S' with {Bytes(_actions).Length}.");
        }
    }

    private Seed ReadSeed()
    {
        var seed = new long[1];
        input.ReadExactly(Bytes(seed));
        return new Seed(seed[0]);
    }

    private void Step()
    {
        if (games.FaultOfStep(_actions) is { } fault)
        {
            Send(Kind.Refusal, Encoding.UTF8.GetBytes(fault));
            return;
        }
        var (observations, rewards, ended) = games.Step(_actions);
        Send(Kind.Played, Bytes(observations), Bytes(rewards), Bytes(ended));
    }

    private void Send(Kind kind, Span<byte> body, Span<byte> more = default, Span<byte> last = default)
    {
        Span<byte> header = [(byte)kind, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(header[1..], body.Length + more.Length + last.Length);
        output.Write(header);
        output.Write(body);
        output.Write(more);
        output.Write(last);
        output.Flush();
    }
}
