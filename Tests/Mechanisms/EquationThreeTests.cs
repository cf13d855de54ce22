using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using CsCheck;
using Google.OrTools.LinearSolver;

namespace ActorMarket.Tests;

/// <summary>
/// The paper's equations 1 to 4 as a linear programme, with prices left for it to choose: the money m = price × a on
/// each lane is a variable. It shares neither the price rule nor the reduction to a flow with the product.
/// </summary>
public sealed class EquationThreeTests
{
    [Fact]
    public void Both_solvers_reach_its_objective_and_its_utilities() =>
        Gen.OneOf(Generate.Market(Vcg.Kind, 8), Generate.Market(Wvt.Kind, 8)).Holds(150, scenario =>
        {
            var world = new World(scenario);
            var outcomes = TransportSolver.All.Select(solver => Simulator.Clear(world, solver)).ToList();
            var retailers = outcomes[0].Retailers;
            var (noTrade, everyone) = (Optimum(world, retailers, _ => false), Optimum(world, retailers, _ => true));
            Assert.All(outcomes, outcome =>
                Assert.Equal(everyone - noTrade, (double)outcome.Clearing.Objective.Amount, tolerance: 1e-5));
            foreach (var (i, retailer) in retailers.Index())
            {
                var gain =
                    (everyone - Optimum(world, retailers, other => other != i)) / (double)retailer.Facts.Weight.Value;
                Assert.All(outcomes, outcome =>
                    Assert.Equal(gain, (double)outcome.Retailers[i].Result.Gain.Amount, tolerance: 1e-4));
            }
        });

    private static double Optimum(World world, ValueArray<RetailerOutcome> retailers, Func<int, bool> trades)
    {
        using var lp = Solver.CreateSolver("GLOP");
        var goal = lp.Objective();
        var excess = retailers.Select(r => lp.MakeConstraint(0, r.Type.Stock.Over(r.Facts.Demand).Count)).ToList();
        var need = retailers.Select(r => lp.MakeConstraint(0, r.Facts.Demand.Over(r.Type.Stock).Count)).ToList();
        foreach (var (i, seller) in retailers.Index().Where(r => trades(r.Index)))
        {
            foreach (var (k, buyer) in retailers.Index().Where(r => trades(r.Index) && r.Index != i))
            {
                if (world.Network.Freight(i, k) is not { } freight)
                    continue;
                var (low, high) = (
                    (double)seller.Type.Salvage.Amount,
                    (double)(buyer.Facts.Price + buyer.Facts.Penalty - freight).Amount);
                var (sellerWeight, buyerWeight) = ((double)seller.Facts.Weight.Value, (double)buyer.Facts.Weight.Value);
                var (units, money) =
                    (lp.MakeNumVar(0, double.PositiveInfinity, ""), lp.MakeNumVar(0, double.PositiveInfinity, ""));
                excess[i].SetCoefficient(units, 1);
                need[k].SetCoefficient(units, 1);
                lp.Add(money - low * units >= 0);
                lp.Add(money - high * units <= 0);
                goal.SetCoefficient(money, sellerWeight - buyerWeight);
                goal.SetCoefficient(units, buyerWeight * high - sellerWeight * low);
            }
        }
        goal.SetOffset(retailers.Sum(r => (double)(r.Facts.Weight.Value
            * (r.Type.Salvage * r.Type.Stock.Over(r.Facts.Demand)
                - r.Facts.Penalty * r.Facts.Demand.Over(r.Type.Stock)).Amount)));
        goal.SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        return goal.Value();
    }
}
