using Cogeneration.Core.Faults;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Verifying;

enum Outcome
{
    Passed,
    Failed,

    /// <summary>What it needs was not given, or failed an earlier check.</summary>
    NotChecked,
}

/// <param name="Detail">What was checked, or why nothing was. It is null where the findings speak for themselves.</param>
sealed record Check(string Name, Outcome Outcome, string? Detail, IReadOnlyList<Fault> Findings);

/// <summary>The checks that were made on one bundle, one edge's folder or one set of documents.</summary>
sealed class Examination(string path, string subject)
{
    readonly List<Check> checks = [];
    readonly FaultList notes = new();

    public string Path { get; } = path;

    public string Subject { get; set; } = subject;

    /// <summary>Of the file that was examined, where it is one file.</summary>
    public string? Sha256 { get; init; }

    public IReadOnlyList<Check> Checks => checks;

    /// <summary>What is no fault, and an inspector should know.</summary>
    public IReadOnlyList<Fault> Notes => notes.ToList();

    /// <summary>What the report prints of the subject itself.</summary>
    public List<Section> Sections { get; } = [];

    public IEnumerable<Fault> Findings => checks.SelectMany(check => check.Findings);

    public bool Verified => !Findings.Any() && checks.Exists(check => check.Outcome == Outcome.Passed);

    /// <summary>Returns whether the check passed.</summary>
    /// <param name="passed">What holds if there are no findings.</param>
    public bool Record(string name, string passed, IEnumerable<Fault> findings)
    {
        var found = new FaultList();
        found.AddRange(findings.Distinct());
        checks.Add(found.Any ? new Check(name, Outcome.Failed, null, found.ToList()) : new Check(name, Outcome.Passed, passed, []));
        return !found.Any;
    }

    public void Skip(string name, string why) => checks.Add(new Check(name, Outcome.NotChecked, why, []));

    public void Note(string where, string message) => notes.Add(where, message);

    public void Note(IEnumerable<Fault> more) => notes.AddRange(more);
}
