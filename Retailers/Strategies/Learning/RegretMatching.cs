namespace ActorMarket.Retailers;

/// <summary>
/// Plays each strategy in proportion to its regret at not having always played it, after Hart and Mas-Colell. A regret
/// is estimated by weighting each gain by one over its odds. Gains count from their running mean, which leaves the
/// estimate unbiased and takes out most of its noise. Its memory is the regrets, the rounds played and that mean.
/// </summary>
internal sealed class RegretMatching(Arguments given) : Learner(given)
{
    public static StrategyKind Kind { get; } = new(
        "regret-matching",
        "Learns: plays each strategy in proportion to its regret at not having played it.",
        Parameters,
        given => new RegretMatching(given));

    protected override double[] Appeal(ValueArray<double> memory) =>
        [.. Enumerable.Range(0, Menu.Count).Select(arm => memory.Count == 0 ? 0 : Math.Max(0, memory[arm]))];

    protected override ValueArray<double> Update(ValueArray<double> memory, int played, double odds, double gain)
    {
        var (rounds, mean) = memory.Count == 0 ? (0, gain) : (memory[^2], memory[^1]);
        var surprise = gain - mean;
        var regrets = Enumerable.Range(0, Menu.Count)
            .Select(arm => (memory.Count == 0 ? 0 : memory[arm]) + (arm == played ? surprise / odds : 0) - surprise);
        return [.. regrets, rounds + 1, mean + surprise / (rounds + 1)];
    }
}
