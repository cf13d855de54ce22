using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>One setting of a market, scored on fresh draws against VCG on the same ones.</summary>
/// <param name="GainVarianceCut">The share of VCG's variance of expected gain that is gone.</param>
/// <param name="InequitabilityCut">The same for the paper's inequitability: its EF, as a ratio of means.</param>
/// <param name="BalanceShare">The platform's balance over the surplus.</param>
public sealed record Score(
    string Setting,
    double GainVariance,
    double GainVarianceCut,
    double Inequitability,
    double InequitabilityCut,
    double Surplus,
    double SurplusKept,
    double PlatformBalance,
    double BalanceShare);

/// <param name="Value">Its commission or its weight.</param>
public sealed record CalibratedRetailer(RetailerId Id, decimal Value, double GainUnderVcg, double GainCalibrated);

/// <summary>
/// Commissions or weights chosen from the public prior alone, and how they do on draws that they have not seen.
/// </summary>
/// <param name="Scenario">With the commissions or weights filled in.</param>
public sealed record Calibration(
    Scenario Scenario, int Draws, ValueArray<Score> Scores, ValueArray<CalibratedRetailer> Retailers)
{
    private const int UsualDraws = 40_000;

    /// <summary>Commissions for <c>vcg-commission</c> that even out expected gains.</summary>
    /// <param name="draws">For fitting, and as many again for scoring; null to suit the market's size.</param>
    public static Calibration OfCommissions(World world, int? draws, StudyControl control)
    {
        var count = draws ?? Prior.DrawsFor(world, UsualDraws);
        var fitted = CommissionSearch.Fit(world, new Prior(world, "calibration", count, control), control);
        return Scored(world, count, control, spec => spec.Commission.Amount, ("commissions", fitted));
    }

    /// <summary>Weights for <c>wvt</c> with the least inequitability: the paper's open problem.</summary>
    public static Calibration OfWeights(World world, int? draws, StudyControl control)
    {
        var count = draws ?? Prior.DrawsFor(world, UsualDraws);
        var published = world.With(
            world.Scenario with
            {
                Mechanism = new(Wvt.Kind),
                Weights = world.Scenario.Weights ?? new(Mechanisms.Networks.Centrality.Closeness),
            });
        var fitted =
            WeightSearch.Fit(world, new Prior(world, "calibration", Math.Max(50, count / 20), control), control);
        return Scored(
            world, count, control, spec => spec.Weight.Value, ("equation 6", published), ("searched weights", fitted));
    }

    private static Calibration Scored(
        World world,
        int draws,
        StudyControl control,
        Func<RetailerSpec, decimal> value,
        params (string Name, World World)[] settings)
    {
        var fresh = new Prior(world, "scoring", draws, control);
        var results = settings.Prepend((Name: "vcg", World: world.Under(Vcg.Kind)))
            .Select(setting => (setting.Name, Found: fresh.Expect(setting.World, control, "scoring batch")))
            .ToList();
        var (vcg, fitted) = (results[0].Found, settings[^1].World.Scenario);
        return new Calibration(
            fitted,
            fresh.Draws.Count,
            [
                .. results.Select(result => (result.Name, It: result.Found)).Select(r => new Score(
                    r.Name,
                    r.It.GainVariance,
                    1 - r.It.GainVariance / vcg.GainVariance,
                    r.It.Inequitability,
                    1 - r.It.Inequitability / vcg.Inequitability,
                    r.It.Surplus,
                    r.It.Surplus / vcg.Surplus,
                    r.It.PlatformBalance,
                    r.It.PlatformBalance / r.It.Surplus)),
            ],
            [
                .. fitted.Retailers.Select((spec, i) =>
                    new CalibratedRetailer(spec.Id, value(spec), vcg.Gains[i], results[^1].Found.Gains[i])),
            ]);
    }
}
