using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>A record of the platform's journal that is damaged, missing or wrong.</summary>
public sealed class JournalException : Exception
{
    internal JournalException(long record, string cause) : base($"journal record {record}: {cause}.") =>
        Record = record;

    /// <summary>Its number, counted from 1.</summary>
    public long Record { get; }
}

/// <summary>One run's place in a store.</summary>
internal sealed record RunJournal(JournalStore Store, string RunId)
{
    public static string PlatformId(string runId) => $"platform-{runId}";

    public static string CohortId(string runId, int cohort) => $"cohort-{runId}-{cohort}";
}

/// <summary>Reads the platform's journal from its start, and can follow it as it grows.</summary>
internal sealed class JournalReader(RunJournal journal)
{
    private const int Page = 128;

    private Clearing? _clearing;

    /// <summary>The number of the last record read.</summary>
    public long Position { get; private set; }

    /// <summary>The records not read before.</summary>
    /// <exception cref="JournalException">A record is missing or damaged.</exception>
    public IEnumerable<RoundEvent> Events()
    {
        while (journal.Store.Read(RunJournal.PlatformId(journal.RunId), Position, Page) is { Count: > 0 } rows)
        {
            foreach (var (number, manifest, bytes) in rows)
            {
                if (number != Position + 1)
                    throw new JournalException(Position + 1, "it is missing");
                var happened = Decode(number, manifest, bytes);
                Position = number;
                yield return happened;
            }
        }
    }

    /// <summary>The rounds settled since the last call.</summary>
    public IEnumerable<RoundRecord> Rounds()
    {
        foreach (var happened in Events())
        {
            if (happened is MarketCleared cleared)
                _clearing = cleared.Clearing;
            else if (happened is RoundSettled settled)
                yield return new RoundRecord(
                    settled.Round,
                    _clearing ?? throw new JournalException(Position, "it settles a round that was not cleared"),
                    settled.Statements);
        }
    }

    private static RoundEvent Decode(long number, string manifest, byte[] bytes)
    {
        try
        {
            return JournalCodec.Decode(bytes, manifest) as RoundEvent
                ?? throw new InvalidDataException("it is not the platform's");
        }
        catch (InvalidDataException damage)
        {
            throw new JournalException(number, damage.Message);
        }
    }
}
