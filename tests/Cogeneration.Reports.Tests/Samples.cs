using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Reports.Tests;

static class Samples
{
    public static SettledMonth Dispatchable { get; } = Case("settlement", "hourly-spring-clock-change");

    public static SettledMonth Premium { get; } = Case("registered", "premium-partial");

    public static SubstituteMark Substitute { get; } =
        new(Dispatchable.Hours[2].Start, "ec", 0, 131_250.5m, SubstituteMethod.Neighbours, "=1+1 <b>meter</b> restarted\n\u001b[2J", "clerk", "approver");

    /// <summary>A statement with every optional part.</summary>
    public static StatementDocument Issued { get; } = StatementDocument.Of(Dispatchable, RunKind.Initial) with
    {
        Number = "2024-000042",
        IssuedAt = Instant.FromUtc(2024, 4, 15, 8, 30),
        Run = "17",
        Issuer = new Party("Example Operator S.A.", "999999919"),
        Producer = new Party(
            "=1+1 <b>Παράδειγμα Ενεργειακή Α.Ε.</b>", "999999907", "Οδός Παραδείγματος 1, Αθήνα", "29XEXAMPLE-0001B", "GR4000000000000000000000001"),
        UnitName = "Example combined cycle",
        ObjectionsUntil = new LocalDate(2024, 4, 22),
        Corrections = [new(
            new MarketMonth(2024, 1), RunKind.Corrective, "16", 1_000_000, 998_765.44m, [new("balancing results", "αποτελέσματα εξισορρόπησης")])],
        Substitutes = [Substitute],
        Sources = [new("CHP-01-2024-03-000744.xml", Sha256.Of("file"))],
    };

    public static SettledMonth Case(params string[] folder) => CalcFolder.Settle([.. InputFiles.Expand([Repository.Case(folder)])]);
}
