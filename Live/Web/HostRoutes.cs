using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using QRCoder;

namespace ActorMarket.Live;

/// <summary>What the host's link leads to, and the projector's, which can show all that and change nothing.</summary>
internal static class HostRoutes
{
    private static readonly JsonSerializerOptions Reading = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
    };

    public static void Map(IEndpointRouteBuilder routes, RoomFolder folder, Task<Links> links)
    {
        var room = folder.Room;
        var projector = Behind(room.State.Secrets.Projector, routes.MapGroup("/projector/{secret}"));
        projector.MapGet("/", (HttpRequest request) => Replies.Page(request, "projector.html"));
        projector.MapGet("/view", async () => ViewStream.Of(room, null, new RoomViews(room, await links).ForProjector));
        projector.MapGet("/qr.svg", async () => QrCodeOf((await links).JoinWithCode(room.State)));

        var host = Behind(room.State.Secrets.Host, routes.MapGroup("/host/{secret}"));
        host.MapGet("/", (HttpRequest request) => Replies.Page(request, "host.html"));
        host.MapGet($"/{GradeTable.FileName}", () => Download(room.Read(() => GradeTable.Csv(room.Games))));
        host.MapGet("/view", async () => ViewStream.Of(room, null, new RoomViews(room, await links).ForHost));
        host.MapPost("/{action}", async (string action, HttpRequest request) =>
        {
            await Carry(new HostCommands(room, folder), action, await Read(request));
            return Replies.Json(new { Status = "done" });
        });
    }

    private static Task Carry(HostCommands host, string action, Details given) => action switch
    {
        "start" => host.Start(),
        "practice" => host.Practise(),
        "pause" => host.Pause(true),
        "resume" => host.Pause(false),
        "step" => host.Step(),
        "pace" => host.SetPace(given.Seconds),
        "deadline" => host.SetDeadline(given.Seconds),
        "extend" => host.Extend(given.Seconds),
        "close" => host.Close(),
        "free" => host.Free(given.Seat),
        "reveal" => host.Show(debrief: true, scores: false),
        "scores" => host.Show(debrief: false, scores: true),
        "hide" => host.Show(debrief: false, scores: false),
        "again" => host.PlayAgain(
            given.Game,
            new RuleChange(given.Mechanism, given.Fine, given.AuditProbability, given.NewDraws)
            {
                FineCap = given.FineCap,
                Sanctions = given.Sanctions,
                Rounds = given.Rounds,
            }),
        _ => throw new RefusedException(Refusal.Unknown, "The host has no such action."),
    };

    private static RouteGroupBuilder Behind(string secret, RouteGroupBuilder group) =>
        group.AddEndpointFilter((call, next) =>
            RoomSecrets.Match($"{call.HttpContext.GetRouteValue("secret")}", secret)
                ? next(call)
                : throw new RefusedException(Refusal.Unknown, "This link leads nowhere."));

    private static async Task<Details> Read(HttpRequest request)
    {
        using var body = new StreamReader(request.Body);
        var text = await body.ReadToEndAsync();
        try
        {
            return JsonSerializer.Deserialize<Details>(text.Length == 0 ? "{}" : text, Reading) ?? new Details();
        }
        catch (JsonException error)
        {
            throw new RefusedException(Refusal.Invalid, $"The request is not valid at {error.Path}.");
        }
    }

    // A teacher opens it in Excel, which garbles accents without the byte-order mark.
    private static IResult Download(byte[] csv) =>
        Results.File([.. Encoding.UTF8.Preamble, .. csv], "text/csv; charset=utf-8", GradeTable.FileName);

    private static IResult QrCodeOf(string link)
    {
        using var code = new SvgQRCode(QRCodeGenerator.GenerateQrCode(link, QRCodeGenerator.ECCLevel.M));
        return Results.Text(code.GetGraphic(), "image/svg+xml");
    }

    private sealed record Details(
        decimal? Seconds = null,
        string? Seat = null,
        int? Game = null,
        string? Mechanism = null,
        string? Fine = null,
        double? AuditProbability = null,
        string? FineCap = null,
        bool? Sanctions = null,
        int? Rounds = null,
        bool NewDraws = false);
}
