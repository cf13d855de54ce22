using ActorMarket.Simulation;
using Google.OrTools.LinearSolver;

namespace ActorMarket.Tests;

/// <summary>A judge of efficiency and stability that shares no solver and no rule with the product.</summary>
internal static class LinearProgramme
{
    /// <summary>The most surplus that a group of retailers can make among themselves.</summary>
    public static double MostSurplus(World world, RoundOutcome round, Func<int, bool> isInGroup)
    {
        using var lp = Solver.CreateSolver("GLOP");
        var group = round.Retailers.Index().Where(retailer => isInGroup(retailer.Index)).ToList();
        var traded = round.Retailers.Select(own => lp.MakeConstraint(0, (own.Excess + own.Need).Count)).ToList();
        foreach (var (i, seller) in group.Where(retailer => retailer.Item.Excess.Any))
        {
            foreach (var (k, buyer) in group.Where(retailer => retailer.Item.Need.Any))
            {
                if (world.Network.Freight(i, k) is not { } freight)
                    continue;
                var units = lp.MakeNumVar(0, double.PositiveInfinity, "");
                traded[i].SetCoefficient(units, 1);
                traded[k].SetCoefficient(units, 1);
                var margin = buyer.Facts.Price + buyer.Facts.Penalty - freight - seller.Type.Salvage;
                lp.Objective().SetCoefficient(units, margin.AsDouble());
            }
        }
        lp.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        return lp.Objective().Value();
    }
}
