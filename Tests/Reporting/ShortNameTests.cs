using ActorMarket.Reporting;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class ShortNameTests
{
    [Fact]
    public void A_name_keeps_its_start_and_what_sets_it_apart()
    {
        string[] names =
        [
            "Leeds", "Manchester Trafford Centre", "Birmingham Retail Park North", "Birmingham Retail Park South",
            "Superstore number 17 by the ring road", "Superstore number 18 by the ring road",
        ];

        Assert.Equal(
            ["Leeds", "Manchester Tr…", "Bir…Park North", "Bir…Park South", "Sup…17 by the…", "Sup…18 by the…"],
            ShortNames.Of(names, 14));
    }

    [Fact]
    public void Names_that_differ_still_do_and_no_letter_is_split() =>
        Gen.OneOf("aaaaa", "a", "b", " ", "🍰", "e\u0301")
            .Array[1, 14].Select(parts => string.Concat(parts)).Array[2, 30]
            .Holds(500, names =>
            {
                var cut = ShortNames.Of(names, 8);

                Assert.Equal(names.Distinct().Count(), cut.Distinct().Count());
                Assert.All(cut, name => Assert.Matches("^(a|b| |🍰|e\u0301|…){1,8}( #[0-9]+)?$", name));
            });
}
