using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorMarket.Live;

/// <summary>
/// A room on the web. It starts from an empty host, which reads no settings and has no logger, as every path holds a
/// secret.
/// </summary>
internal sealed class LiveServer(WebApplication app, Links links) : IAsyncDisposable
{
    // Room for the longest memory that a program may keep.
    private const int LargestBody = 128 * 1024;

    public Links Links => links;

    /// <exception cref="IOException">It cannot listen there.</exception>
    public static async Task<LiveServer> Start(RoomFolder folder, Listener listener)
    {
        var ports = listener.Ports(folder.Room.State.Port);
        for (var tried = 0; ; tried++)
        {
            var links = new TaskCompletionSource<Links>(TaskCreationOptions.RunContinuationsAsynchronously);
            var app = Build(listener, ports[tried]);
            BelieveProxies(app, listener);
            Map(app, folder, links.Task);
            try
            {
                await app.StartAsync();
            }
            catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
            {
                await app.DisposeAsync();
                if (tried + 1 < ports.Length)
                    continue;
                throw new IOException(
                    $"cannot listen on {listener.Address}:{ports[tried]}: {error.GetBaseException().Message}", error);
            }
            var port = new Uri(app.Urls.First()).Port;
            await folder.Room.Request(() => folder.Room.Commit(new PortChosen(port)));
            links.SetResult(new Links(listener.RootAt(port)));
            return new LiveServer(app, await links.Task);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Streams never end by themselves, and every page reconnects.
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private static WebApplication Build(Listener listener, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandsLifetime>();
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, LargestBody);
            kestrel.Listen(listener.Address, port, options => Secure(options, listener));
        });
        return builder.Build();
    }

    private static void Secure(ListenOptions options, Listener listener)
    {
        if (listener.Certificates is [var own, ..] chain)
            options.UseHttps(own, https => https.ServerCertificateChain = chain);
    }

    // With no network listed, the middleware would believe anyone. By default it believes all of loopback.
    private static void BelieveProxies(WebApplication app, Listener listener)
    {
        if (listener.Proxies.Count == 0)
            return;
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in listener.Proxies)
            options.KnownIPNetworks.Add(proxy);
        app.UseForwardedHeaders(options);
    }

    private static void Map(WebApplication app, RoomFolder folder, Task<Links> links)
    {
        app.Use(Guard);
        PublicRoutes.Map(app, folder.Room, links);
        JoinRoutes.Map(app, folder, links);
        SeatRoutes.Map(app, folder.Room, links);
        HostRoutes.Map(app, folder, links);
    }

    private static async Task Guard(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        (headers.CacheControl, headers.XContentTypeOptions) = ("no-store", "nosniff");
        headers["Referrer-Policy"] = "no-referrer";

        // Otherwise nginx holds a page's stream back until its buffer is full.
        headers["X-Accel-Buffering"] = "no";
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await Replies.Refusing(error, context.Request).ExecuteAsync(context);
        }
    }

    // The command decides what Ctrl-C does.
    private sealed class CommandsLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
