using Cogeneration.Core.Tables;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Repairs;

namespace Cogeneration.Web.Api;

sealed record SubstituteDecision(IReadOnlyList<long> Ids, Decision Decision, string? Note = null);

sealed record ImportQuery(
    [FromQuery(Name = "unit")] string? Unit,
    [FromQuery(Name = "month")] MarketMonth? Month,
    [FromQuery(Name = "zone")] string? Zone,
    [FromQuery(Name = "decimalMark")] string? DecimalMark,
    [FromQuery(Name = "dateOrder")] string? DateOrder,
    [FromQuery(Name = "preview")] bool Preview = false,
    [FromQuery(Name = "replace")] bool Replace = false,
    [FromQuery(Name = "again")] bool Again = false)
{
    public ImportOptions Options() => new()
    {
        Unit = Unit,
        Month = Month,
        Tables = TableChoices.Options(Given.Word<TableZone>(Zone, "zone"), Given.Word<DecimalMark>(DecimalMark, "decimalMark"), Given.Word<DateOrder>(DateOrder, "dateOrder")),
        Replace = Replace,
        Again = Again,
    };
}

/// <summary>Uploads need no anti-forgery token here, since the API takes no cookie.</summary>
static class InputRoutes
{
    public static void MapImports(this RouteGroupBuilder imports)
    {
        imports.MapGet("", (Caller by, string? unit, [AsParameters] Part part) => part.Fetch(page => ImportLog.List(by.Central, by.Actor, unit, page)))
            .WithSummary("Imported files, newest first. Anyone but staff must name a unit.");
        imports.MapGet("/{import:long}", (Caller by, long import) => ImportLog.Get(by.Central, by.Actor, import)).WithSummary("An import's files, and what it changed.");
        imports.MapPost("", Import).DisableAntiforgery().WithSummary("Imports tables, price files and signed documents, or previews that. A fault in any table stores none.");
    }

    public static void MapSubstitutes(this RouteGroupBuilder substitutes)
    {
        substitutes.MapGet("", (Caller by, string? unit, MarketMonth? month, [AsParameters] Part part, bool undecided = false) =>
                part.Fetch(page => Substitutes.List(by.Central, by.Actor, unit, month, undecided, page)))
            .WithSummary("Substitutes, newest first.");
        substitutes.MapPost("", (Caller by, SubstituteRequest request) => Substitutes.Propose(by.Central, by.Actor, request)).WithSummary("Proposes substitutes.");
        substitutes.MapPost("/decisions", (Caller by, SubstituteDecision request) => Substitutes.Decide(by.Central, by.Actor, request.Ids, request.Decision, request.Note))
            .WithSummary("Decides on substitutes. Their proposer can only withdraw them.");
    }

    static ImportReport Import(Caller by, IFormFileCollection files, [AsParameters] ImportQuery query, CancellationToken stop)
    {
        by.Actor.Require(Role.Settlement);
        return (query.Preview
            ? Importer.Preview(by.Central, by.Actor, Uploads.Read(files), query.Options(), null, stop)
            : Importer.Import(by.Central, by.Actor, Uploads.Read(files), query.Options(), null, stop)).ThrowIfRefused();
    }
}
