using System.Text.RegularExpressions;
using Cogeneration.Core.Files;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace Cogeneration.Web.Tests.Walk;

/// <summary>A method, a pattern and, for a page, a handler, as found in the running server's endpoint table.</summary>
sealed partial record Route(string Method, string Pattern, string? Handler)
{
    public bool IsApi => Pattern.StartsWith("/api/", StringComparison.Ordinal);

    public bool Posts => Method == "POST";

    public static List<Route> Of(Served served) => [.. served.Endpoints.SelectMany(endpoint =>
    {
        var pattern = "/" + Constraint().Replace(endpoint.RoutePattern.RawText!, "").Trim('/');
        return endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page
            ? page.HandlerMethods.Select(handler => new Route(handler.HttpMethod.ToUpperInvariant(), pattern, handler.Name)).Prepend(new Route("GET", pattern, null))
            : (endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]).Select(method => new Route(method, pattern, null));
    }).Distinct().OrderBy(route => route.ToString(), StringComparer.Ordinal)];

    /// <summary>Whether the route names something of one unit, in its path, its query or its body.</summary>
    public bool Names(Belongings belongings) => Requests.Template(this) is var template && belongings.Values.Keys.Any(key => template.Contains($"{{{key}}}", StringComparison.Ordinal));

    public string Address(Belongings of) => Requests.Fill(Pattern + Requests.Query(this), of);

    public Task<Answer> Send(Visitor visitor, Belongings of, Func<string, string>? spoil = null)
    {
        spoil ??= value => value;
        var address = Requests.Fill(Pattern + Requests.Query(this), of, value => Uri.EscapeDataString(spoil(value)));
        (string, InputFile)[] files = [.. Requests.FileFields.Select(field => (field, Requests.Table))];
        return !Posts ? visitor.Get(address)
            : Requests.Json(this) is { } json ? visitor.PostJson(address, Requests.Fill(json, of, spoil))
            : visitor.Post(address, Requests.Form.ToDictionary(pair => pair.Key, pair => spoil(Requests.Fill(pair.Value, of))), files);
    }

    public override string ToString() => $"{Method} {Pattern}{(Handler is null ? "" : $" {Handler}")}";

    [GeneratedRegex(@":[a-z]+(?=\})")]
    private static partial Regex Constraint();
}
