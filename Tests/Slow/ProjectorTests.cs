using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace ActorMarket.Tests;

public sealed class ProjectorTests : PageTest
{
    // The text that is partly outside the screen or a box that clips it, or has a digit and runs into other text.
    private const string Unreadable = """
        () => {
          const pieces = [];
          const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          while (walker.nextNode()) {
            const [node, range] = [walker.currentNode, document.createRange()];
            range.selectNode(node);
            if (node.data.trim()) pieces.push(...[...range.getClientRects()].map(box => ({ node, box })));
          }
          const isWithin = (box, frame) => box.left >= frame.left - 1 && box.right <= frame.right + 1
            && box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
          const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > Math.min(a.height, b.height) / 3;
          const frames = parent => !parent ? [new DOMRect(0, 0, innerWidth, innerHeight)] : [
            ...getComputedStyle(parent).overflow === "visible" ? [] : [parent.getBoundingClientRect()],
            ...frames(parent.parentElement)];
          return pieces.filter(({ node, box }) => frames(node.parentElement).some(frame => !isWithin(box, frame))
            || /\d/.test(node.data) && pieces.some(other => other.node !== node && meet(box, other.box)))
            .map(({ node }) => node.data);
        }
        """;

    private static readonly ViewPortOptions[] Screens =
        [new() { Width = 1024, Height = 768 }, new() { Width = 1920, Height = 1080 }];

    [ProgramFact("chromium")]
    public Task No_digit_is_cut_off_with_4_shops() => Watch(4);

    [ProgramFact("chromium")]
    public Task No_digit_is_cut_off_with_20_shops() => Watch(20);

    [ProgramFact("chromium")]
    public Task No_digit_is_cut_off_with_100_shops() => Watch(100);

    private async Task Watch(int size)
    {
        using var room = await ServedRoom.Start(
            "examples/classroom.yaml", "--players", $"{size - Math.Max(1, size / 5)}", "--seats", "all",
            "--rounds", "1", "--set", "enforcement.fine=123.45", "--set", "deadline_seconds=600");
        var projector = await Open(room.Projector, Screens[0]);
        var qrCode = await projector.WaitForSelectorAsync("#news img");
        List<string> links = [];
        for (var i = 0; i < size; i++)
            links.Add(await room.Join(i % 3 == 0 ? $"Maximiliana Wolfgang {i}" : $"Team {i}"));
        await Check("lobby", $"{size} of {size} seats taken");
        Assert.True(await qrCode.EvaluateFunctionAsync<bool>("image => image.isConnected"));

        await room.AsHost("pause");
        await room.AsHost("start");
        await Check("reports", "Waiting for Team");
        var playing = PlayAll();
        await room.AsHost("step");
        await Check("shipments", "Goods are on the road");
        await room.AsHost("step");
        await Check("checks", "caught");
        await room.AsHost("pace", new { seconds = 0 });
        await room.AsHost("resume");
        await playing;
        for (var game = 2; game <= 4; game++)
        {
            await room.AsHost("again", new { audit_probability = 0.125, new_draws = true });
            await room.AsHost("start");
            await PlayAll();
        }
        await room.AsHost("reveal");
        await Check("debrief", "Who paid?");
        HashSet<string> cheats = [];
        for (var turns = 0; turns < 25; turns++)
        {
            cheats.UnionWith(await projector.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('#cheats tbody tr:not([hidden]) th')].map(cell => cell.textContent)"));
            Assert.Empty(await projector.EvaluateFunctionAsync<string[]>(Unreadable));
            await projector.Keyboard.PressAsync("ArrowRight");
        }
        Assert.Equal(Enumerable.Range(0, size).Count(Cheats), cheats.Count);
        await room.AsHost("scores");
        await Check("scores", "Scoreboard");

        bool Cheats(int player) => player % 4 != 3 && player < 0.8 * size;

        Task PlayAll() => Task.WhenAll(links.Select((link, i) => room.PlayAsPerson(
            link,
            (ask, _) => ask == "report" && Cheats(i) ? new JsonObject { ["stock"] = 7 } : [])));

        async Task Check(string what, string text)
        {
            await Sees(projector, text);
            foreach (var screen in Screens)
            {
                await projector.SetViewportAsync(screen);
                await projector.EvaluateExpressionAsync(
                    "new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))");
                await Picture(projector, $"{size}-{what}-{screen.Width}");
                var unreadable = await projector.EvaluateFunctionAsync<string[]>(Unreadable);
                Assert.True(unreadable.Length == 0, $"{what} at {screen.Width}: {string.Join(" | ", unreadable)}");
            }
        }
    }
}
