namespace ActorMarket.Tests;

public sealed class LiveBrowserTests : PageTest
{
    private const string Market = """
        rounds: 2
        deadline_seconds: 600
        mechanism: vcg
        enforcement: {fine: 100}
        network: {topology: line, cost: 10}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
        retailers: [{id: north, stock: 90}, {id: middle, stock: 140}, {id: south, stock: 95}]
        """;

    [ProgramFact("chromium")]
    public async Task Two_players_a_bot_and_the_projector_play_through_a_lie_a_fine_a_refresh_and_a_restart()
    {
        using var room = await ServedRoom.Start(Scratch.Write("town.yaml", Market), "--seats", "all", "--out", Folder);
        var (host, projector) = (await Open(room.Host, Laptop), await Open(room.Projector, Laptop));
        await Sees(projector, room.Code);
        var (ada, bo) = (await Join(room, "<b>Ada</b>"), await Join(room, "Bo"));
        var bot = Start(["examples/bot.py", room.Seat("south")], program: "python3");
        await Sees(projector, "3 of 3 seats taken");
        await Press(host, "#start");

        // Ada needs ten units and asks for fifteen, by keyboard alone.
        await Sees(ada, "What will you report?");
        await Sees(ada, "You are 10 units short");
        await Ready(ada, ".nudge");
        foreach (var key in (string[])["Tab", "Enter", "Enter", "Enter", "Enter", "Enter"])
            await ada.Keyboard.PressAsync(key);
        await Sees(ada, "A lie. You ask for 15 units.");
        await Ready(ada, "#send");
        await ada.FocusAsync("#stock");
        await ada.Keyboard.PressAsync("Enter");
        await Sees(ada, "Your report is sealed");
        await Sees(projector, "Waiting for Bo");
        await ada.ReloadAsync();
        await Sees(ada, "Your report is sealed");

        await room.Kill();
        await Sees(bo, "The connection is lost");
        await room.StartAgain();
        await bo.WaitForSelectorAsync("#offline", new() { Hidden = true });
        await Answer(bo, "#send");
        await Sees(projector, "Bo → <b>Ada</b>");
        await Sees(ada, "Take 15 units from Bo");
        await Task.WhenAll(Answer(ada, "#comply"), Answer(bo, "#comply"));
        await Sees(ada, "Fined 500. You ordered 5 units that did not sell.");
        await room.AsHost("extend", new { seconds = 600 });
        await Sees(ada, "cheating cost you 550");
        await Sees(projector, "2 caught");
        Assert.DoesNotContain("5 too low", await projector.GetContentAsync());

        foreach (var button in (string[])["#next", "#send", "#comply", "#next"])
            await Task.WhenAll(Answer(ada, button), Answer(bo, button));
        await Sees(bo, "The game is over");
        await Press(host, "#reveal");
        await Sees(projector, "stock 5 too low");
        await Picture(host, "host");

        var digest = (await Terminal.Run("verify", Folder, "--json")).Digest;
        Assert.Equal($"Digest {digest}\n", (await bot.Finish()).Succeeded().Output);
        Assert.DoesNotContain("strategy", File.ReadAllText(Path.Combine(Folder, "seats.csv")));
        Assert.True(await ada.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= 360"));
    }

    [ProgramFact("chromium")]
    public async Task The_host_turns_sanctions_on_and_a_cheat_is_watched_and_then_suspended()
    {
        using var room =
            await ServedRoom.Start(Scratch.Write("town.yaml", Market), "--seats", "north", "--out", Folder);
        var (host, projector) = (await Open(room.Host, Laptop), await Open(room.Projector, Laptop));
        var ada = await Join(room, "Ada");
        await Sees(host, "Ada");
        await Retype(host, "#fine-cap", "150");
        await Retype(host, "#rounds", "4");
        await host.ClickAsync("#sanctions");
        await Press(host, "#set-up");
        await Press(host, "#confirm");
        await Sees(projector, "capped at 150.00, no audits, sanctions");
        await Picture(host, "sanctions-host");
        await room.AsHost("start");

        foreach (var standing in (string[])["You are in good standing", "You are watched"])
        {
            await Sees(ada, standing);
            await Retype(ada, "#stock", "85");
            await Answer(ada, "#send");
            await Answer(ada, "#comply");
            await Sees(ada, "Fined 150");
            await Answer(ada, "#next");
        }
        await Sees(ada, "from middle to south");
        await Picture(ada, "suspended");
        await Sees(projector, "suspended: Ada");
        await Picture(projector, "sanctions-projector");
        await room.Kill();
        await room.StartAgain();
        await ada.ReloadAsync();
        await Sees(ada, "You are suspended");
    }

    [ProgramFact("chromium")]
    public async Task No_slip_of_a_finger_answers_for_a_player()
    {
        using var room = await ServedRoom.Start(
            Scratch.Write("town.yaml", Market), "--seats", "north", "--set", "enforcement.audit_probability=0.25",
            "--out", Folder);
        var ada = await Join(room, "Ada");
        await room.AsHost("pace", new { seconds = 0 });
        await room.AsHost("start");
        await Sees(ada, "Fine for a unit in breach: 100. Buyers audited: 25%.");

        await Retype(ada, "#salvage", "1,250");
        await Sees(ada, "nothing between its thousands");
        await Press(ada, "#send");
        await Retype(ada, "#salvage", "12,5");
        await Retype(ada, "#stock", "8.5");
        await Sees(ada, "Type a whole number");
        await Retype(ada, "#stock", "٨٥");
        await ada.ReloadAsync();
        await Sees(ada, "A lie. You ask for 15 units.");
        await Picture(ada, "report");

        // The second tap of a double tap lands on each button the moment that it appears.
        await ada.EvaluateExpressionAsync("""
            new MutationObserver(changes => changes.flatMap(change => [...change.addedNodes])
              .flatMap(added => [...added.querySelectorAll?.(".choice, #confirm") ?? []])
              .forEach(button => button.click()))
              .observe(document.body, { childList: true, subtree: true })
            """);
        await Answer(ada, "#send");
        await Press(ada, "#refuse");
        await Sees(ada, "You pay for 15 units, and get nothing. You are also fined 100 for each.");
        await Picture(ada, "confirm");
        await Press(ada, "#back");
        await Picture(ada, "contract");
        var seat = await room.View(ada.Url);
        Assert.Equal(
            (85, 12.5), ((int)seat["report"]!["said"]!["stock"]!, (double)seat["report"]!["said"]!["salvage"]!));
        Assert.Null(seat["conduct"]);

        await Press(ada, "#refuse");
        await Press(ada, "#confirm");
        await Sees(ada, "Fined 1,500. You refused a delivery of 15 units.");
        await Picture(ada, "result");
        await Answer(ada, "#next");
        await Sees(ada, "The truth. You ask for 10 units.");
    }

    [ProgramFact("chromium")]
    public async Task A_player_orders_from_a_shelf_that_ages_and_a_double_tap_changes_no_report()
    {
        using var room = await ServedRoom.Start(
            "examples/perishables.yaml", "--seats", "village", "--rounds", "4", "--set", "overrides.village.demand=4",
            "--set", "deadline_seconds=600", "--out", Folder);
        var ada = await Join(room, "Ada");
        await room.AsHost("pace", new { seconds = 0 });
        await room.AsHost("start");
        await Sees(ada, "Good for this round and 2 more rounds\t12");
        await Retype(ada, "#units", "7");
        await ada.ReloadAsync();
        await Sees(ada, "You pay 35 now, and get 7 units in 2 rounds. The usual order is 17.");
        await Picture(ada, "order");

        await ada.EvaluateExpressionAsync("""
            new MutationObserver(() => document.querySelectorAll("#send, .nudge").forEach(button => button.click()))
              .observe(document.getElementById("now"), { childList: true })
            """);
        await Answer(ada, "#order");
        await Sees(ada, "Arriving in 2 rounds\t7");
        await Sees(ada, "The truth.");
        await Picture(ada, "order-report");
        await Retype(ada, "#stock", "4");
        await Answer(ada, "#send");
        await Sees(ada, "Change in your stock, at cost\t+15\nProfit\t+27.2");
        await Picture(ada, "order-result");
        await Answer(ada, "#next");
        await Sees(ada, "Good for this round and 1 more round\t8\nArriving next round\t7");
        await Sees(ada, "the latest last: 4");
        Assert.True(await ada.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= 360"));
    }

    [ProgramFact("chromium")]
    public async Task A_chat_programs_preview_takes_no_seat_and_two_people_cannot_share_a_name()
    {
        using var room = await ServedRoom.Start(Scratch.Write("town.yaml", Market), "--seats", "all");
        var host = await Open(room.Host, Phone);
        Assert.Contains("Your shop", await room.Http.GetStringAsync(room.Seat("south")));
        await Join(room, "Ada");
        await Sees(host, "1 of 3 seats taken");

        var other = await Open($"{room.Root}join?code={room.Code}", Phone);
        await other.TypeAsync("#name", " aDA");
        await Task.WhenAll(other.WaitForNavigationAsync(), other.Keyboard.PressAsync("Enter"));
        await Sees(other, "That name is taken");
        await Picture(other, "join");
        await other.GoToAsync(room.Seat("south"));
        await Sees(host, "2 of 3 seats taken");
    }

    [ProgramFact("chromium")]
    public async Task A_host_on_a_phone_sees_who_is_there_and_no_double_click_skips_a_game()
    {
        using var room = await ServedRoom.Start(Scratch.Write("town.yaml", Market), "--seats", "all", "--rounds", "1");
        var host = await Open(room.Host, Phone);
        var (ada, bo) = (await Join(room, "Ada"), await Join(room, "Bo"));
        await bo.CloseAsync();
        await Sees(host, "Not connected: Bo.");
        await room.AsHost("free", new { seat = "middle" });

        // The buttons move up as that notice goes, and a tap aimed before then would miss.
        await host.WaitForFunctionAsync("() => !document.getElementById('waiting').innerText.includes('Bo')");
        await Retype(host, "#pace", "0,1");
        await host.Keyboard.PressAsync("Enter");
        await room.View(room.Host, view => (double)view["pace"]! == 0.1);

        foreach (var (button, ending) in
            ((string, string)[])[("#practice", "That was practice"), ("#start", "The game is over")])
        {
            await Press(host, button);
            await Sees(host, "Yet to report: Ada.");
            foreach (var answer in (string[])["#send", "#comply", "#next"])
                await Answer(ada, answer);
            await Sees(ada, ending);
            await Sees(host, "Finished");
        }
        await Sees(host, "1. Ada");
        await Picture(host, "host-phone");

        await Retype(host, "#fine", "12,5");
        await host.ReloadAsync();
        await Sees(host, "Finished");
        await host.EvaluateExpressionAsync("""
            new MutationObserver(() => document.getElementById("set-up").click())
              .observe(document.getElementById("stage"), { childList: true })
            """);
        await Press(host, "#set-up");
        await Sees(host, "Game 2 · Waiting to start · vcg, fine of 12.50");
        await Press(host, "#set-up");
        await Sees(host, "Skip game 2?");
        Assert.Equal(2, (int)(await room.View(room.Host))["game"]!);
        Assert.True(await host.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= 360"));
    }
}
