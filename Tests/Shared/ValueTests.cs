namespace ActorMarket.Tests;

public sealed class ValueTests
{
    [Theory]
    [InlineData("2.39", 23_900)]
    [InlineData("0.00005", 1)]
    [InlineData("0.00004", 0)]
    [InlineData("-0.00005", -1)]
    public void Money_rounds_once_to_four_decimals(string amount, long ticks) =>
        Assert.Equal(ticks, Money.Of(decimal.Parse(amount, System.Globalization.CultureInfo.InvariantCulture)).Ticks);

    [Fact]
    public void Money_never_wraps_round() =>
        Assert.Throws<OverflowException>(() => Money.MaxPerUnit * Units.MaxPerRetailer);

    [Fact]
    public void Dividing_by_a_weight_rounds_to_the_nearest_tick_or_up()
    {
        var one = Weight.One * Money.Of(1);
        Assert.Equal(Money.Of(0.3333m), one.Per(Weight.Of(3)));
        Assert.Equal(Money.Of(0.3334m), one.PerRoundedUp(Weight.Of(3)));
        Assert.Equal(Money.Of(0.6667m), one.Per(Weight.Of(1.5m)));
    }

    [Fact]
    public void Each_part_of_a_key_gives_another_stream()
    {
        var (round, shop) = (RoundNumber.First, new RetailerId("shop"));
        RandomSource[] streams =
        [
            new Seed(1).Stream("stock", round, shop),
            new Seed(2).Stream("stock", round, shop),
            new Seed(1).Stream("demand", round, shop),
            new Seed(1).Stream("stock", round.Next(), shop), new Seed(1).Stream("stock", round, new RetailerId("shoq")),
        ];
        var firsts = streams.Select(stream => stream.NextDouble()).ToList();
        Assert.Distinct(firsts);
        Assert.Equal(firsts[0], new Seed(1).Stream("stock", round, shop).NextDouble());
    }

    [Fact]
    public void First_draws_of_neighbouring_streams_are_standard_normal()
    {
        var draws = Enumerable.Range(1, 100_000)
            .Select(round => new Seed(1).Stream("demand", new RoundNumber(round)).NextNormal())
            .ToList();
        Assert.Equal(0, draws.Average(), tolerance: 0.01);
        Assert.Equal(1, draws.Average(draw => draw * draw), tolerance: 0.02);
        Assert.Equal(0, draws.Zip(draws.Skip(1), (a, b) => a * b).Average(), tolerance: 0.01);
    }
}
