using PuppeteerSharp;

namespace ActorMarket.Tests;

/// <summary>A test of pages in Chromium. It fails on any error in a script.</summary>
public abstract class PageTest : SlowTest, IAsyncLifetime
{
    protected static readonly ViewPortOptions Phone =
        new() { Width = 360, Height = 640, HasTouch = true, IsMobile = true };
    protected static readonly ViewPortOptions Laptop = new() { Width = 1280, Height = 900 };

    private readonly List<string> _scriptErrors = [];
    private IBrowser _browser = null!;

    public async Task InitializeAsync() => _browser = await Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Environment.GetEnvironmentVariable("PATH")!.Split(':')
            .Select(folder => Path.Combine(folder, "chromium"))
            .First(File.Exists),
        Args = Environment.IsPrivilegedProcess ? ["--no-sandbox", "--disable-gpu"] : ["--disable-gpu"],
        AcceptInsecureCerts = true,
        Timeout = 120_000,
    });

    public async Task DisposeAsync()
    {
        await _browser.DisposeAsync();
        Assert.Empty(_scriptErrors);
    }

    protected static async Task Sees(IPage page, string text)
    {
        try
        {
            await page.WaitForFunctionAsync("text => document.body.innerText.includes(text)", text);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Contains(text, await page.EvaluateExpressionAsync<string>("document.body.innerText"));
        }
    }

    /// <summary>Waits until a button takes taps.</summary>
    protected static Task<IElementHandle> Ready(IPage page, string button) =>
        page.WaitForSelectorAsync($"{button}:enabled:not([aria-disabled])", new() { Visible = true });

    protected static async Task Press(IPage page, string button) => await (await Ready(page, button)).ClickAsync();

    /// <summary>Waits for the button to go too, so that the next tap is meant for the next question.</summary>
    protected static async Task Answer(IPage page, string button)
    {
        var shown = await Ready(page, button);
        await shown.ClickAsync();
        await page.WaitForFunctionAsync("button => !button.isConnected", shown);
    }

    protected static async Task Retype(IPage page, string field, string text)
    {
        await (await page.WaitForSelectorAsync(field)).EvaluateFunctionAsync("field => field.select()");
        await page.TypeAsync(field, text);
    }

    /// <summary>For a person to look at, where ACTORMARKET_SCREENSHOTS names a folder.</summary>
    protected static async Task Picture(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("ACTORMARKET_SCREENSHOTS") is { } folder)
            await page.ScreenshotAsync(Path.Combine(folder, $"{name}.png"), new() { FullPage = true });
    }

    private protected async Task<IPage> Join(ServedRoom room, string name)
    {
        var page = await Open($"{room.Root}join?code={room.Code}", Phone);
        await page.TypeAsync("#name", name);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.Keyboard.PressAsync("Enter"));
        await Sees(page, "You have a seat");
        return page;
    }

    /// <summary>Each in a window of its own, with its own cookies.</summary>
    protected async Task<IPage> Open(string url, ViewPortOptions screen)
    {
        var page = await (await _browser.CreateBrowserContextAsync()).NewPageAsync();
        page.DefaultTimeout = 90_000;
        page.PageError += (_, error) => _scriptErrors.Add(error.Message);
        await page.SetViewportAsync(screen);
        await page.GoToAsync(url);
        return page;
    }
}
