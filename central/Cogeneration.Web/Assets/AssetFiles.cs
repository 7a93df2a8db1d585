using System.Collections.Frozen;
using Cogeneration.Core.Files;
using Microsoft.AspNetCore.RateLimiting;

namespace Cogeneration.Web.Assets;

/// <summary>Styles and scripts, served from the assembly itself. An address carries its file's hash, so browsers may keep it for ever.</summary>
static class AssetFiles
{
    const string Prefix = "Assets/";

    static readonly FrozenDictionary<string, (byte[] Bytes, string Version)> Files = typeof(AssetFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], Load);

    public static string Address(string name) => $"/assets/{name}?v={Files[name].Version}";

    public static void MapAssets(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/assets/{asset}", Serve).AllowAnonymous().ExcludeFromDescription().WithMetadata(new DisableRateLimitingAttribute());

    static IResult Serve(string asset, HttpResponse response)
    {
        if (!Files.TryGetValue(asset, out var file))
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Bytes(file.Bytes, Path.GetExtension(asset) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            ".ttf" => "font/ttf",
            _ => "text/plain; charset=utf-8",
        });
    }

    static (byte[], string) Load(string name)
    {
        using var stream = typeof(AssetFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = InputFile.Read(name, stream).Bytes;
        return (bytes, Sha256.Of(bytes)[..12]);
    }
}
