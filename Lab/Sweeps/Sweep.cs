namespace ActorMarket.Lab;

/// <summary>One setting to vary.</summary>
/// <param name="Path">As in a <see cref="Setting"/>, such as <c>enforcement.fine</c>.</param>
/// <param name="Values">Each in YAML.</param>
public sealed record SweepAxis(string Path, ValueArray<string> Values);

/// <summary>One measure of one combination of settings: a mean for a round, over the replications.</summary>
/// <param name="Values">The combination: a value for each axis.</param>
/// <param name="Measure">A column of the command's <c>rows.csv</c>, such as <c>surplus</c>.</param>
/// <param name="AgainstFirst">Its difference from the first combination, replication by replication.</param>
public sealed record SweepSummary(ValueArray<string> Values, string Measure, Estimate Value, Estimate AgainstFirst);

/// <summary>A scenario played many times over, for every combination of some settings.</summary>
public static class Sweep
{
    /// <param name="replications">Each has the same seed in every combination, so draws are paired.</param>
    /// <exception cref="Simulation.Input.InputException">A combination is not a valid scenario.</exception>
    public static ValueArray<SweepSummary> Run(
        string scenarioFile,
        IReadOnlyList<SweepAxis> axes,
        int replications,
        StudyControl control,
        LoadOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(replications);
        options ??= new LoadOptions();
        var plan = SweepPlan.Cross(axes, replications, settings =>
            ScenarioFile.Load(scenarioFile, options with { Settings = [.. options.Settings, .. settings] }));
        var job = SweepJob.Start(plan, folder: null);
        job.RunHere(options, control);
        return [.. job.Summaries()];
    }
}
