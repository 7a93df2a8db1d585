namespace Cogeneration.Web.Tests.Walk;

static class Tour
{
    static readonly string[] NotPages = ["/", "/language/{language}", "/problem", "/statements/{number}", "/work/{work}", "/assets/{asset}"];

    /// <summary>Every page, and the other faces of some, each with someone who may see it.</summary>
    public static IEnumerable<(string Person, string Address)> Of(Market market) => Pages(market.Served)
        .Select(route => (route.Admits("clerk") ? "clerk" : "admin", route.Address(market.Own)))
        .Concat(new[]
        {
            "/units/{unit}", "/units/{unit}/files?show=receipts", "/runs/{run}/lines/netEur?day=2025-10-26", "/substitutes?show=all", "/objections?show=all&answer={objection}",
            $"/units/{Market.Engine}?month={{month}}", $"/runs/{market.EngineRun}", $"/runs/{market.EngineRun}/lines/netEur", $"/runs/{market.EngineRun}/working",
            "/registry/producer", "/registry/annex", "/registry/routine", "/registry/tariff", "/registry/fee", "/registry/body", "/registry/tariff/entry",
        }.Select(address => ("clerk", Requests.Fill(address, market.Own))))
        .Append(("producer", $"/months/{Market.Month}"));

    public static IEnumerable<Route> Pages(Served served) => Route.Of(served).Where(route =>
        route is { Posts: false, Handler: null, IsApi: false } && !route.Pattern.StartsWith("/download/", StringComparison.Ordinal) && !NotPages.Contains(route.Pattern));
}
