using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Web.Api;

sealed record AmendmentDecision(bool Accept, string? Reason = null);

static class DeclarationRoutes
{
    public static void MapDeclarations(this RouteGroupBuilder api)
    {
        api.MapGet("/units/{unit}/declaration-form/{day}", (Caller by, string unit, string day) => DeclarationDesk.Form(by.Central, by.Actor, unit, Given.Day(day)))
            .WithSummary("A day's periods, limit and deadlines, and the figures in force.");
        api.MapPost("/units/{unit}/declarations", (Caller by, string unit, Declaration declaration) => DeclarationDesk.Submit(by.Central, by.Actor, unit, declaration))
            .WithSummary("Declares a day, or amends it.");
        api.MapPost("/units/{unit}/declarations/file", SubmitFile).DisableAntiforgery()
            .WithSummary("The same from a table of start and mwh, with an attachment as evidence if there is one.");
        api.MapGet("/declarations", (Caller by, string from, string? to, string? unit, [AsParameters] Part part) =>
                part.Cut(DeclarationRecords.List(by.Central, by.Actor, Given.Day(from, "from"), Given.Day(to ?? from, "to"), unit)))
            .WithSummary("The submissions for a range of days of delivery, oldest first.");
        api.MapGet("/declarations/pending", (Caller by, [AsParameters] Part part) => part.Cut(DeclarationRecords.Pending(by.Central, by.Actor)))
            .WithSummary("The amendments that await a decision, the most urgent first.");
        api.MapGet("/declarations/accepted/{day}", (Caller by, string day, string? unit, [AsParameters] Part part) =>
                part.Cut(DeclarationRecords.Accepted(by.Central, by.Actor, Given.Day(day), unit)))
            .WithSummary("The figures in force for a day, by unit and period.");
        api.MapGet("/declarations/amendments/{month}", (Caller by, MarketMonth month, [AsParameters] Part part) =>
                part.Cut(DeclarationRecords.Amendments(by.Central, by.Actor, month.FirstDay, month.LastDay)))
            .WithSummary("How often each unit amended in a month.");
        api.MapGet("/declarations/{declaration:long}", (Caller by, long declaration) => DeclarationRecords.Get(by.Central, by.Actor, declaration))
            .WithSummary("One submission.");
        api.MapPost("/declarations/{declaration:long}/decision", (Caller by, long declaration, AmendmentDecision decision) =>
                DeclarationDesk.Decide(by.Central, by.Actor, declaration, decision.Accept, decision.Reason))
            .WithSummary("Accepts or rejects an amendment.");
    }

    static SubmittedDeclaration SubmitFile(
        Caller by, string unit, IFormFile table, IFormFile? attachment, [FromForm] string? gate, [FromForm] string? evidence, [FromForm] string? nonAvailability)
    {
        by.Actor.RequireSees(unit);
        by.Actor.Require(Role.Producer, Role.Settlement);
        var declaration = DeclarationTable.Read(Uploads.Read([table])[0]) with { Gate = Given.Word<Gate>(gate, "gate"), Evidence = evidence, NonAvailability = nonAvailability };
        return DeclarationDesk.Submit(by.Central, by.Actor, unit, declaration, attachment is null ? null : Uploads.Read([attachment])[0]);
    }
}
