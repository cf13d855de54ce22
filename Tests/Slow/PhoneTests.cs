namespace ActorMarket.Tests;

/// <summary>What a player's phone says when the network stalls, goods expire, or a game is nearly over.</summary>
public sealed class PhoneTests : PageTest
{
    private const string OnScreen = """
        (id, text) => {
          const [node, box] = [document.getElementById(id), document.getElementById(id).getBoundingClientRect()];
          return node.textContent.includes(text) && box.height > 0 && box.top >= 0 && box.bottom <= innerHeight;
        }
        """;

    [ProgramFact("chromium")]
    public async Task On_a_stalled_network_a_player_sees_that_it_is_sending_and_then_that_it_failed()
    {
        using var room = await Serve("examples/classroom.yaml", "shop1");
        var ada = await Join(room, "Ada");
        await room.AsHost("start");
        await Ready(ada, "#send");

        // Requests are held, and never answered.
        await ada.SetRequestInterceptionAsync(true);
        await Press(ada, "#send");
        await ada.WaitForFunctionAsync(OnScreen, "problem", "Sending");
        await ada.WaitForFunctionAsync(OnScreen, "offline", "The connection is lost");
        await ada.WaitForFunctionAsync(OnScreen, "problem", "safe to try again");
        await Picture(ada, "stalled");

        await ada.SetRequestInterceptionAsync(false);
        await Answer(ada, "#send");
        Assert.Contains("\"by\":\"person\"", (await room.View(ada.Url))["report"]!.ToJsonString());
    }

    [ProgramFact("chromium")]
    public async Task A_practice_round_starts_at_the_truth_and_the_host_may_type_a_percent_sign()
    {
        using var room = await Serve("examples/classroom.yaml", "shop1");
        var (host, ada) = (await Open(room.Host, Phone), await Join(room, "Ada"));
        await room.AsHost("practice");
        await Retype(ada, "#stock", "0");
        await Sees(ada, "A lie.");

        await Retype(host, "#audits", "50 %");
        await Press(host, "#set-up");
        await Press(host, "#confirm");
        await Sees(host, "audits 50%");
        await Sees(ada, "You have a seat");
        await room.AsHost("practice");

        await Sees(ada, "The truth.");
    }

    [ProgramFact("chromium")]
    public async Task A_player_is_told_what_expires_and_is_sold_nothing_that_cannot_arrive()
    {
        using var room = await Serve(
            "examples/perishables.yaml", "park", "--rounds", "2", "--set", "overrides.park={demand: 4, shelf_life: 2}");
        var ada = await Join(room, "Ada");
        await room.AsHost("start");
        await Sees(ada, "Your customers take the freshest units first.");
        await Retype(ada, "#units", "5");
        await Answer(ada, "#order");
        await Retype(ada, "#stock", "4");
        await Answer(ada, "#send");
        await Answer(ada, "#next");

        // Four of the five fresh units sell, and none of the eight old ones.
        await Sees(ada, "An order would arrive next round, when the game is over.");
        await Picture(ada, "last-order");
        await Answer(ada, "#order");
        await Sees(ada, "Unless you ship them, 8 units will expire tonight.");
        await Picture(ada, "expiring");
        await Retype(ada, "#stock", "4");
        await Answer(ada, "#send");
        var stock = (await room.View(ada.Url, view => view["history"]!.AsArray().Count == 2))["history"]![1]!["stock"]!;
        Assert.Equal((0, 8), ((int)stock["ordered"]!, (int)stock["expired"]!));
    }

    private static async Task<ServedRoom> Serve(string scenario, string seat, params string[] flags)
    {
        var room = await ServedRoom.Start([scenario, "--seats", seat, "--set", "deadline_seconds=600", .. flags]);
        await room.AsHost("pace", new { seconds = 0 });
        return room;
    }
}
