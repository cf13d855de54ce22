namespace ActorMarket.Tests;

public sealed class TransferPageTests : PageTest
{
    [Fact]
    public async Task On_a_phone_long_names_stay_whole_and_nothing_is_off_the_screen()
    {
        var (store, product) = ("Wolverhampton Bentley Bridge Retail Park, Unit 14", new string('X', 60));
        var scenario = Scratch.Write("chain.yaml", $$"""
            defaults: {price: 10, penalty: 0, salvage: 1}
            network: {topology: complete, cost: 1}
            retailers:
              - {id: a, store: "{{store}}", product: {{product}}, stock: 0, demand: 2000}
              - {id: b, store: Depot, product: {{product}}, stock: 50000, demand: 0}
            """);
        (await Terminal.Run("clear", scenario, "--next", "--out", Folder)).Succeeded();

        var page = await Open($"file://{Folder}/transfers.html", Phone);

        await Sees(page, $"Expected at {store}");
        await Sees(page, product);
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>($"""
            [...document.querySelectorAll('bdi, td')]
                .filter(each => each.getBoundingClientRect().right > {Phone.Width}).map(each => each.textContent)
            """));
    }
}
