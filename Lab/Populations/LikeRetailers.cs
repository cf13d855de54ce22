using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>Sets of like retailers: any two of a set could change places, and the market would be as it was.</summary>
internal static class LikeRetailers
{
    /// <summary>The positions of each role's members. The scenario's strategies play no part.</summary>
    public static List<ValueArray<int>> In(ProductMarket market)
    {
        List<List<int>> roles = [];
        foreach (var alike in Enumerable.Range(0, market.Roster.Count).GroupBy(retailer => TermsOf(retailer, market)))
        {
            var first = roles.Count;
            foreach (var retailer in alike)
            {
                if (roles.FindIndex(first, role => HaveLikeLanes(role[0], retailer, market)) is >= 0 and var found)
                    roles[found].Add(retailer);
                else
                    roles.Add([retailer]);
            }
        }
        return [.. roles.OrderBy(role => role[0]).Select(role => role.ToValueArray())];
    }

    private static (RetailerSpec, string) TermsOf(int retailer, ProductMarket market)
    {
        var (spec, weight) = (market.Scenario.Retailers[retailer], market.Weights[retailer]);
        var unnamed = spec with { Id = default, Line = null, Place = null, Strategy = StrategyChoice.Truth };
        return (unnamed with { Weight = weight }, spec.Product);
    }

    private static bool HaveLikeLanes(int one, int other, ProductMarket market)
    {
        var network = market.Network;
        return network.Freight(one, other) == network.Freight(other, one)
            && Enumerable.Range(0, market.Roster.Count).All(third => third == one || third == other
                || (network.Freight(one, third) == network.Freight(other, third)
                    && network.Freight(third, one) == network.Freight(third, other)));
    }
}
