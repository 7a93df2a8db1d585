namespace Cogeneration.Web.Tests.Walk;

/// <summary>
/// Who may use each route: Administrator, Settlement, approVer, Producer, certification Body, or * for anyone at all.
/// A route that the server has and this table lacks fails the walk.
/// </summary>
static class Access
{
    public const string Anyone = "*";

    const string Table = """
        *      GET /api/v1/openapi.json, GET /assets/{asset}, GET /language/{language}, POST /language/{language}, GET /problem
        *      GET /sign-in, GET /sign-in Provider, POST /sign-in Password
        ASVPB  GET /, GET /account, POST /account Password, POST /account SignOut, POST /account Token, POST /account Revoke, GET /alerts
        ASVPB  GET /months/{month}, GET /units, GET /units/{unit}, GET /units/{unit} Series, GET /units/{unit}/events, GET /units/{unit}/files
        ASVPB  GET /units/{unit}/repairs, GET /units/{unit}/runs, GET /units/{unit}/seals, GET /units/{unit}/terms, GET /substitutes, GET /objections
        ASVPB  GET /runs/{run}, GET /runs/{run}/difference/{before}, GET /runs/{run}/lines/{line}, GET /runs/{run}/working, GET /statements/{number}
        ASVPB  GET /declarations, GET /declarations Declare, GET /declarations/gates, GET /declarations/{declaration}
        ASV    GET /registry/{kind}, GET /registry/{kind}/entry, POST /registry/{kind}/entry MoreRows, GET /imports/{import}, POST /units/{unit}/runs Compare
        AS     POST /registry/{kind} Files, POST /registry/{kind}/entry Enter, POST /registry/{kind}/entry Withdraw, POST /declarations/gates Set
        AS     POST /units/{unit}/seals Revoke
        A      GET /audit, POST /audit Verify, GET /enrolment, POST /enrolment Enrol, POST /units/{unit}/files AcceptRestored, GET /users, POST /users Add
        A      GET /users/{account}, POST /users/{account} Change, POST /users/{account} Password, POST /users/{account} Revoke
        A      POST /users/{account} Token, POST /users/{account} Unlock
        S      GET /imports, POST /imports Preview, POST /months/{month} IssueAll, POST /months/{month} RunAll, POST /months/{month} RunUnit
        S      POST /objections Answer, POST /runs/{run} Issue, POST /units/{unit}/repairs Propose, POST /units/{unit}/runs Run
        SV     POST /months/{month} CheckAll, POST /months/{month} CheckUnit, POST /declarations/{declaration} Accept, POST /declarations/{declaration} Reject
        SV     GET /work/{work}, GET /work/{work} Progress, GET /work/{work} Receipt, POST /work/{work} Import
        V      POST /substitutes Decide
        SP     GET /units/{unit}/declare, POST /units/{unit}/declare Submit, POST /runs/{run} Object
        ASP    POST /units/{unit}/files Upload
        ASVPB  GET /download/accepted-declarations/{day}.csv, GET /download/declarations/{declaration}/attachment, GET /download/documents/{hash}
        ASVPB  GET /download/runs/{run}/evidence, GET /download/runs/{run}/{output}, GET /download/units/{unit}/declaration-form/{day}.csv
        ASVPB  GET /download/templates/{month}/{series}.csv, GET /download/templates/{month}/{series}.xlsx, GET /download/imported-files/{file}
        ASVPB  GET /download/units/{unit}/messages.zip
        ASV    GET /download/months/{month}/hourly.csv, GET /download/registry.yaml
        ASVPB  GET /api/v1/units, GET /api/v1/units/{unit}, GET /api/v1/units/{unit}/files, GET /api/v1/units/{unit}/forecast, GET /api/v1/alerts
        ASVPB  GET /api/v1/units/{unit}/months/{month}, GET /api/v1/units/{unit}/months/{month}/checks, GET /api/v1/units/{unit}/months/{month}/hours
        ASVPB  GET /api/v1/months, GET /api/v1/months/{month}, GET /api/v1/runs, GET /api/v1/runs/{run}, GET /api/v1/runs/{run}/difference/{before}
        ASVPB  GET /api/v1/runs/{run}/periods, GET /api/v1/runs/{run}/statement, GET /api/v1/runs/{run}/working, GET /api/v1/statements
        ASVPB  GET /api/v1/statements/{number}, GET /api/v1/imports, GET /api/v1/substitutes, GET /api/v1/objections, GET /api/v1/declarations
        ASVPB  GET /api/v1/declarations/accepted/{day}, GET /api/v1/declarations/amendments/{month}, GET /api/v1/declarations/pending
        ASVPB  GET /api/v1/declarations/{declaration}, GET /api/v1/units/{unit}/declaration-form/{day}
        ASV    GET /api/v1/imports/{import}
        S      POST /api/v1/imports, POST /api/v1/runs, POST /api/v1/statements, POST /api/v1/substitutes, POST /api/v1/objections/{objection}/answer
        V      POST /api/v1/substitutes/decisions
        SV     POST /api/v1/declarations/{declaration}/decision
        SP     POST /api/v1/objections, POST /api/v1/units/{unit}/declarations, POST /api/v1/units/{unit}/declarations/file
        """;

    public static IReadOnlyDictionary<string, char> People { get; } =
        new Dictionary<string, char> { ["admin"] = 'A', ["clerk"] = 'S', ["approver"] = 'V', ["producer"] = 'P', ["body"] = 'B' };

    /// <summary>The API serves each download under the same rule as the console.</summary>
    public static IReadOnlyDictionary<string, string> ByRoute { get; } = Table.Split('\n')
        .SelectMany(line => line[7..].Split(", ").Select(route => (Route: route, Who: line[..7].Trim())))
        .SelectMany(rule => new[] { rule, rule with { Route = rule.Route.Replace(" /download/", " /api/v1/download/", StringComparison.Ordinal) } }.Distinct())
        .ToDictionary();

    public static bool IsOpen(this Route route) => ByRoute[route.ToString()] == Anyone;

    public static bool Admits(this Route route, string person) => route.IsOpen() || ByRoute[route.ToString()].Contains(People[person], StringComparison.Ordinal);
}
