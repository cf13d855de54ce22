using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ActorMarket.Live;

/// <summary>Taking a seat by the room's code. It is a plain form, which needs no script.</summary>
internal static class JoinRoutes
{
    private const string DeviceCookie = "actormarket-device";

    private static readonly TimeSpan WrongCodePenalty = TimeSpan.FromSeconds(1);

    public static void Map(WebApplication app, RoomFolder folder, Task<Links> links)
    {
        var room = folder.Room;
        var gate = new CodeGate(room.State.Secrets.JoinCode, () => Task.Delay(WrongCodePenalty));
        app.Lifetime.ApplicationStopped.Register(gate.Dispose);
        app.MapGet("/join", async (HttpContext context, string? code) =>
        {
            var name = room.State.SeatOf(DeviceOf(context, await links))?.Holder?.Name;
            var note = name is null ? "" : "You have a seat already. If you change the name, your scores go with it.";
            return Form(context, Status200OK, code ?? "", name ?? "", note);
        });
        app.MapPost(
            "/join", async (HttpRequest request) => await Join(request.HttpContext, folder, gate, await links));
    }

    private static async Task<IResult> Join(HttpContext context, RoomFolder folder, CodeGate gate, Links links)
    {
        var form = context.Request.HasFormContentType ? await context.Request.ReadFormAsync() : FormCollection.Empty;
        var (code, name) = ($"{form["code"]}".Replace(" ", "").ToUpperInvariant(), $"{form["name"]}".Trim());
        if (await gate.Check(code, context.Connection.RemoteIpAddress!) is not { } isRight)
            return Again(Status429TooManyRequests, "Too many codes are being tried from here. Try again in a moment.");
        if (!isRight)
            return Again(Status403Forbidden, "That is not the code on the screen.");
        try
        {
            var seat = await new SeatCommands(folder.Room).Join(name, DeviceOf(context, links));

            // The name may be a correction.
            folder.WriteGrades();
            context.Response.Headers.Location = new Uri(links.Of(seat)).AbsolutePath;
            return Results.StatusCode(Status303SeeOther);
        }
        catch (RefusedException refused) when (refused.Kind == Refusal.Invalid)
        {
            return Again(Status400BadRequest, refused.Message);
        }

        IResult Again(int status, string problem) => Form(context, status, code, name, problem);
    }

    private static IResult Form(HttpContext context, int status, string code, string name, string problem) =>
        Replies.Page(context.Request, "join.html", status, ("code", code), ("name", name), ("problem", problem));

    // Set with the form, so that both requests of a double tap already carry it.
    private static string DeviceOf(HttpContext context, Links links)
    {
        if (context.Request.Cookies[DeviceCookie] is { Length: 32 } known)
            return known;
        var device = RoomSecrets.NewSecret();
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Path = new Uri(links.Join).AbsolutePath,
            Secure = context.Request.IsHttps || links.IsHttps,
            MaxAge = TimeSpan.FromDays(7),
        };
        context.Response.Cookies.Append(DeviceCookie, device, options);
        return device;
    }
}
