using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json;
using System.Text.Json.Nodes;
using NJsonSchema;

namespace ActorMarket.Tests;

internal sealed record Reply(HttpStatusCode Status, string Body);

/// <summary>The real <c>serve</c> command on a port of its own, and a client for it.</summary>
internal sealed class ServedRoom : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly string[] _arguments;
    private readonly Scratch _scratch = new();

    // Left to itself, a room would be kept in the repository.
    private ServedRoom(string[] arguments)
    {
        var hasFolder = arguments.Contains("--out") || arguments.Any(Directory.Exists);
        _arguments = hasFolder ? arguments : [.. arguments, "--out", _scratch["room"]];
        Server = new Terminal(_arguments);
    }

    public Terminal Server { get; private set; }

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false });

    public JsonNode Links { get; private set; } = null!;

    /// <summary>Whether the programs that it plays know the question 'order'.</summary>
    public bool Orders { get; set; }

    public string Root => (string)Links["url"]!;

    public string Host => (string)Links["host"]!;

    public string Projector => (string)Links["projector"]!;

    public string Code => (string)Links["join_code"]!;

    public static Task<ServedRoom> Start(params string[] arguments) => StartOn(port: 0, arguments);

    public static async Task<ServedRoom> StartOn(int port, params string[] arguments)
    {
        var room = new ServedRoom(["serve", "--port", $"{port}", "--json", .. arguments]);
        await room.ReadLinks();
        return room;
    }

    public string Seat(string id) => (string)Links["seats"]![id]!;

    public async Task Kill()
    {
        Server.Process.Kill();
        await Server.Finish();
    }

    public async Task StartAgain()
    {
        Server.Dispose();
        Server = new Terminal(_arguments);
        await ReadLinks();
    }

    public async Task<JsonNode> Question(string id)
    {
        for (var tries = 0; tries < 4; tries++)
        {
            if (await Http.GetStringAsync($"{Seat(id)}/question{(Orders ? "?orders=true" : "")}")
                is { Length: > 0 } question)
                return JsonNode.Parse(question)!;
        }
        throw new TimeoutException($"{id} was asked nothing:\n{Server.ErrorsSoFar}");
    }

    public Task<Reply> Answer(string id, string body) => Post($"{Seat(id)}/answer", new StringContent(body));

    public async Task Answer(string id, JsonNode question, JsonObject answer)
    {
        (answer["round"], answer["ask"]) = (question["round"]!.DeepClone(), question["ask"]!.DeepClone());
        var reply = await Answer(id, answer.ToJsonString());
        Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
    }

    /// <summary>Answers a seat's questions to the end, and returns the digest.</summary>
    public async Task<string> Play(string id, Func<JsonNode, JsonObject>? decide = null)
    {
        while (true)
        {
            var question = await Question(id);
            if ((string?)question["ask"] == "done")
                return (string)question["digest"]!;
            await Answer(id, question, decide?.Invoke(question) ?? []);
        }
    }

    /// <summary>The body of a redirection is where it leads.</summary>
    public async Task<Reply> TryToJoin(string name, string? code = null, int? device = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{Root}join")
        {
            Content = new FormUrlEncodedContent([new("code", code ?? Code), new("name", name)]),
            Headers = { { "Cookie", $"actormarket-device={device:D32}" }, { "Accept", "text/html" } },
        };
        using var response = await Http.SendAsync(request);
        return new(response.StatusCode, $"{response.Headers.Location}{await response.Content.ReadAsStringAsync()}");
    }

    /// <summary>Returns the seat's link.</summary>
    public async Task<string> Join(string name)
    {
        var reply = await TryToJoin(name);
        Assert.True(reply.Status == HttpStatusCode.SeeOther, reply.Body);
        return new Uri(new Uri(Root), reply.Body).AbsoluteUri;
    }

    /// <summary>Answers as a person's page does, until the game is over.</summary>
    public async Task PlayAsPerson(string link, Func<string, JsonNode, JsonObject>? decide = null)
    {
        while (await View(link, view => view["question"] is not null || PhaseOf(view) == "finished")
            is var view && view["question"]?["ask"]?.ToString() is { } ask)
        {
            var answer = decide?.Invoke(ask, view) ?? [];
            (answer["round"], answer["ask"]) = ((int)view["stage"]!["round"]!, ask);
            var reply = await Post($"{link}/answer", new StringContent(answer.ToJsonString()));
            Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
        }
    }

    public Task<Reply> TryAsHost(string action, object? details = null) =>
        Post($"{Host}/{action}", new StringContent(JsonSerializer.Serialize(details)));

    public async Task AsHost(string action, object? details = null)
    {
        var reply = await TryAsHost(action, details);
        Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
    }

    public async Task<Reply> Post(string url, HttpContent content)
    {
        using var response = await Http.PostAsync(url, content);
        return new Reply(response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Every view that a page is sent, up to the first that meets a condition.</summary>
    public async Task<List<JsonNode>> Views(string page, Func<JsonNode, bool> until)
    {
        using var limit = new CancellationTokenSource(Patience);
        await using var stream = await Http.GetStreamAsync($"{page.TrimEnd('/')}/view", limit.Token);
        List<JsonNode> views = [];
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(limit.Token))
        {
            views.Add(JsonNode.Parse(item.Data)!);
            if (until(views[^1]))
                return views;
        }
        throw new IOException("The stream ended.");
    }

    public async Task<JsonNode> View(string page, Func<JsonNode, bool>? until = null) =>
        (await Views(page, until ?? (_ => true)))[^1];

    /// <summary>The host's view, once the game has come to this.</summary>
    public Task<JsonNode> Reached(string phase) => View(Host, view => PhaseOf(view) == phase);

    /// <summary>One of the schemas that the server publishes.</summary>
    public async Task<JsonSchema> SchemaOf(string name)
    {
        var document = (await Http.GetStringAsync($"{Root}openapi.json")).Replace("components/schemas", "definitions");
        var schemas = JsonNode.Parse(document)!["components"]!["schemas"]!;
        var schema = schemas[name]!.DeepClone();
        schema["definitions"] = schemas.DeepClone();
        return await JsonSchema.FromJsonAsync(schema.ToJsonString());
    }

    public static string PhaseOf(JsonNode view) => (string)(view["market"] ?? view)["stage"]!["phase"]!;

    public void Dispose()
    {
        Http.Dispose();
        Server.Dispose();
        _scratch.Dispose();
    }

    private async Task ReadLinks() =>
        Links = JsonNode.Parse(await Server.FirstLine ?? throw new IOException((await Server.Finish()).Errors))!;
}
