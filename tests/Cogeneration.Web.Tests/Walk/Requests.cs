using System.Text.RegularExpressions;
using Cogeneration.Core.Files;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Web.Tests.Walk;

/// <summary>Well-formed requests for every route, so that what refuses one is the check of access and not that of its form.</summary>
static partial class Requests
{
    static readonly Dictionary<string, string> Common = new()
    {
        ["month"] = $"{Market.Month}",
        ["day"] = Market.Day.ToIsoText(),
        ["time"] = "2025-10-26T01:15:00Z",
        ["line"] = "dayAheadEur",
        ["output"] = "json",
        ["series"] = "balancing",
        ["kind"] = "unit",
        ["account"] = "body",
        ["asset"] = "console.css",
        ["language"] = "en",
        ["work"] = "0",
    };

    public static string[] FileFields { get; } = ["files", "request", "table", "workbook"];

    public static InputFile Table { get; } = new("table.csv", DeclarationTable.Write([new DeclaredPeriod(Instant.FromUtc(2025, 11, 12, 8, 0), 1)]));

    /// <summary>The fields of every form of the console at once.</summary>
    public static Dictionary<string, string> Form { get; } = new[]
    {
        "name=someone", "password=a new long password", "again=a new long password", "current=not the password", "roles=certification-body", "party=BODY",
        "label=walk", "days=1", "token=1", "reason=walk", "note=walk", "grounds=walk", "answer=walk", "ruling=rejected", "kind=trial", "zone=athens",
        "start=2025-10-02T00:00:00Z", "hours=1", "quantity=fc", "method=documented", "kwh=1", "chosen={substitute}", "decision=approved", "what=key",
        "from=2025-11-01", "periodMinutes=60", "dayAheadCloses=D-1 12:00", "dayAheadValidationStarts=D-1 12:10", "intraday1Opens=D-1 13:00",
        "intraday2Opens=D-1 20:00", "intraday3Closes=D 10:00", "intraday3DeliversFrom=D 12:00",
    }.Concat(Enumerable.Range(1, 24).Select(period => $"period{period}=1")).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static string Template(Route route) => route.Pattern + Query(route) + Json(route);

    public static string Query(Route route) => "?" + string.Join('&', new[]
    {
        route.Handler is null ? null : $"handler={route.Handler}",
        (route.Pattern, route.Handler) switch
        {
            ("/months/{month}", "RunUnit" or "CheckUnit") or ("/declarations", "Declare") => "unit={unit}",
            ("/objections", "Answer") => "answer={objection}",
            ("/registry/{kind}/entry", _) => "entry={entry}",
            ("/api/v1/imports", _) => "unit={unit}",
            ("/api/v1/declarations", _) => "from={day}",
            ("/declarations" or "/units/{unit}/declare", _) => "day={day}&month={month}",
            _ => "month={month}&time={time}",
        },
    }.OfType<string>());

    public static string? Json(Route route) => !route.Posts ? null : route.Pattern.Replace("/api/v1/", "", StringComparison.Ordinal) switch
    {
        "runs" => """{"month":"{month}","kind":"trial","units":["{unit}"]}""",
        "statements" => """{"run":{run}}""",
        "objections" => """{"statement":"{number}","grounds":"walk"}""",
        "objections/{objection}/answer" => """{"ruling":"upheld","answer":"walk"}""",
        "substitutes" => """{"unit":"{unit}","start":"{time}","reason":"walk"}""",
        "substitutes/decisions" => """{"ids":[{substitute}],"decision":"approved"}""",
        "units/{unit}/declarations" => """{"day":"{day}","periods":[{"start":"{time}","mwh":"1"}]}""",
        "declarations/{declaration}/decision" => """{"accept":true}""",
        _ => null,
    };

    /// <summary>Fails on a parameter that nobody has given a value.</summary>
    public static string Fill(string template, Belongings of, Func<string, string>? change = null) => Parameter().Replace(template, match =>
    {
        var value = of.Values.GetValueOrDefault(match.Groups[1].Value) ?? Common[match.Groups[1].Value];
        return change?.Invoke(value) ?? value;
    });

    [GeneratedRegex(@"\{([a-z]+)\}")]
    private static partial Regex Parameter();
}
