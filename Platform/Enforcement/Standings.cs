namespace ActorMarket.Platform;

/// <summary>All that the platform remembers: a fold over the violations that it recorded.</summary>
internal static class Standings
{
    public static Standing Next(Standing now, ValueArray<Sanction> steps, bool hasViolation)
    {
        if (hasViolation)
            return new Standing(Math.Min(now.Step + 1, steps.Count), CleanRounds: 0);
        if (now.IsGood)
            return now;
        return now.CleanRounds + 1 < steps[now.Step - 1].Rounds
            ? now with { CleanRounds = now.CleanRounds + 1 }
            : new Standing(now.Step - 1, CleanRounds: 0);
    }

    /// <summary>Everyone's after a round. It is empty while all are in good standing.</summary>
    /// <param name="statements">In the market's order.</param>
    public static ValueArray<Standing> After(RoundTerms terms, IEnumerable<Statement> statements)
    {
        var steps = terms.ByProduct[0].Sanctions;
        if (steps.Count == 0)
            return [];
        var next =
            statements.Select((own, i) => Next(terms.StandingOf(i), steps, own.Violations.Count > 0)).ToValueArray();
        return next.All(standing => standing.IsGood) ? [] : next;
    }
}
