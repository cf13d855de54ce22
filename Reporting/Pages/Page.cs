using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace ActorMarket.Reporting;

/// <summary>
/// One HTML file that needs nothing else. Its policy lets no script run but its own, and lets nothing be fetched.
/// </summary>
internal static class Page
{
    /// <param name="json">With &lt;, &gt; and &amp; escaped, as System.Text.Json leaves it.</param>
    public static string Of(string title, string body, string json = "null", params IEnumerable<string> scripts)
    {
        var script = string.Concat(scripts.Select(Asset).Prepend("\"use strict\";\n"));
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{WebUtility.HtmlEncode(title)} · ActorMarket</title>
            <style>{Asset("page.css")}</style>
            </head>
            <body>
            <main>{body}</main>
            <script type="application/json" id="data">{json}</script>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    public static string Asset(string name) => Resources.OfReporting.Text(name);
}
