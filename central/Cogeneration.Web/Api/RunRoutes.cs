using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Web.Api;

/// <param name="Units">Null for all that are registered in the month.</param>
sealed record RunRequest(MarketMonth Month, RunKind Kind, IReadOnlyList<string>? Units = null);

sealed record IssueRequest(long Run, bool PayNow = false);

sealed record ObjectionRequest(string Statement, string Grounds, LocalDate? ReceivedOn = null);

sealed record AnswerRequest(Ruling Ruling, string Answer);

static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder runs)
    {
        runs.MapGet("", (Caller by, string? unit, MarketMonth? month, [AsParameters] Part part) => part.Fetch(page => RunLog.List(by.Central, by.Actor, unit, month, page)))
            .WithSummary("Runs, newest first. Only staff see those that were not issued.");
        runs.MapPost("", (Caller by, RunRequest request, CancellationToken stop) =>
                Runner.Run(by.Central, by.Actor, request.Month, request.Kind, request.Units?.Select(unit => unit ?? "").ToList(), null, stop))
            .WithSummary("Runs a month, and says what became of each unit. The same inputs give the same run.");
        runs.MapGet("/{run:long}", (Caller by, long run) => RunLog.Get(by.Central, by.Actor, run)).WithSummary("One run.");
        runs.MapGet("/{run:long}/statement", (Caller by, long run) => RunLog.Document(by.Central, by.Actor, run))
            .WithSummary("The statement as it was issued, or the draft that issuing the run would give.");
        runs.MapGet("/{run:long}/periods", (Caller by, long run, [AsParameters] Part part) => part.Cut(RunLog.Settled(by.Central, by.Actor, run).Periods))
            .WithSummary("Each period's unrounded figures. Empty for a scheme that settles the month's sums.");
        runs.MapGet("/{run:long}/working", (Caller by, long run, string time) => RunLog.Settled(by.Central, by.Actor, run).Explain(Given.Time(time)))
            .WithSummary("Every equation of the period that holds a time, with its numbers.");
        runs.MapGet("/{run:long}/difference/{before:long}", (Caller by, long run, long before) => RunComparison.Between(by.Central, by.Actor, before, run))
            .WithSummary("How a run differs from another of the same month, and which inputs moved it.");
    }

    public static void MapStatements(this RouteGroupBuilder statements)
    {
        statements.MapGet("", (Caller by, string? unit, MarketMonth? month, [AsParameters] Part part) =>
                part.Fetch(page => StatementLog.List(by.Central, by.Actor, unit, month, page)))
            .WithSummary("Issued statements, newest first.");
        statements.MapGet("/{number}", (Caller by, string number) => StatementLog.Get(by.Central, by.Actor, number)).WithSummary("One statement, by its number.");
        statements.MapPost("", (Caller by, IssueRequest request) => Issuer.Issue(by.Central, by.Actor, request.Run, request.PayNow).Statement!)
            .WithSummary("Issues a run. Issuing it again returns the same statement.");
    }

    public static void MapObjections(this RouteGroupBuilder objections)
    {
        objections.MapGet("", (Caller by, string? unit, MarketMonth? month, [AsParameters] Part part, bool unanswered = false) =>
                part.Fetch(page => Objections.List(by.Central, by.Actor, unit, month, unanswered, page)))
            .WithSummary("Objections, newest first.");
        objections.MapPost("", (Caller by, ObjectionRequest request) => Objections.Raise(by.Central, by.Actor, request.Statement, request.Grounds, request.ReceivedOn))
            .WithSummary("Objects to a statement.");
        objections.MapPost("/{objection:long}/answer", (Caller by, long objection, AnswerRequest request) =>
                Objections.Answer(by.Central, by.Actor, objection, request.Ruling, request.Answer))
            .WithSummary("Answers an objection.");
    }
}
