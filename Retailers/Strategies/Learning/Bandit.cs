namespace ActorMarket.Retailers;

/// <summary>
/// ε-greedy: tries each strategy once, then favours the best mean gain. Its memory is each one's plays, then each one's
/// mean.
/// </summary>
internal sealed class Bandit(Arguments given) : Learner(given)
{
    public static StrategyKind Kind { get; } = new(
        "bandit",
        "Learns: mostly plays whichever strategy has gained it most on average.",
        Parameters,
        given => new Bandit(given));

    protected override double[] Appeal(ValueArray<double> memory)
    {
        var favourite = memory.Count == 0
            ? 0
            : Enumerable.Range(0, Menu.Count)
                .MaxBy(arm => memory[arm] == 0 ? double.PositiveInfinity : memory[Menu.Count + arm]);
        return [.. Enumerable.Range(0, Menu.Count).Select(arm => arm == favourite ? 1.0 : 0)];
    }

    protected override ValueArray<double> Update(ValueArray<double> memory, int played, double odds, double gain)
    {
        double[] kept = memory.Count == 0 ? new double[2 * Menu.Count] : [.. memory];
        kept[Menu.Count + played] += (gain - kept[Menu.Count + played]) / ++kept[played];
        return [.. kept];
    }
}
