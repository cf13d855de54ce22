using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>
/// Raises each commission while its retailer's mean gain is above an equal share of the surplus. Gains that are all
/// equal shares also leave the platform in balance.
/// <para>
/// Surplus falls off a step where a commission just cancels a freight advantage, and equal gains lie right on such
/// steps. So the commissions are then drawn towards their mean, just far enough to keep the surplus.
/// </para>
/// </summary>
internal static class CommissionSearch
{
    private const int Passes = 30;
    private const int PassesOnAllDraws = 6;
    private const double Damping = 0.7;

    // A little above the 98% promised, as fresh draws differ.
    private const double SurplusToKeep = 0.985;

    private static readonly double[] Shrinkages = [1, 0.98, 0.95, 0.92, 0.88, 0.8, 0.7, 0.5, 0.25, 0];

    public static World Fit(World world, Prior prior, StudyControl control)
    {
        var (size, few) = (world.Roster.Count, Math.Max(50, prior.Draws.Count / 10));
        var commissions = new double[size];
        for (var pass = 1; pass <= Passes; pass++)
        {
            var found = prior.Expect(With(commissions), control, $"pass {pass} of {Passes}, batch", pass > Passes - PassesOnAllDraws ? int.MaxValue : few);

            // A commission costs its retailer that much on each unit traded. One that no longer trades has overshot.
            commissions =
            [
                .. commissions.Select((rate, i) => found.UnitsTraded[i] == 0 ? rate / 2
                    : Math.Max(rate / 2, rate + Damping * (found.Gains[i] - found.Surplus / size) / found.UnitsTraded[i])),
            ];
        }

        var (mean, efficient) = (commissions.Average(), prior.Expect(world.Under(Vcg.Kind), control, "batch", few).Surplus);
        var candidates = Shrinkages.Select(kept => With([.. commissions.Select(rate => mean + kept * (rate - mean))]));
        return candidates.FirstOrDefault(candidate => prior.Expect(candidate, control, "batch", few).Surplus >= SurplusToKeep * efficient) ?? With(commissions);

        World With(double[] rates) => world.With(world.Scenario with
        {
            Mechanism = new(VcgCommission.Kind),
            Weights = null,
            Retailers = [.. world.Scenario.Retailers.Zip(rates, (spec, rate) => spec with { Commission = Money.Of((decimal)rate) })],
        });
    }
}
