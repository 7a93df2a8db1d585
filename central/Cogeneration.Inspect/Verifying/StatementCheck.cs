using System.Text.Json;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Evidence;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Verifying;

/// <summary>Compares each run's statement with what its inputs give.</summary>
/// <param name="runs">All of the bundle's, by id.</param>
sealed class StatementCheck(Bundle bundle, IReadOnlyDictionary<string, RecomputedRun> runs)
{
    RunLinks First => bundle.Manifest.Content.Runs[0];

    /// <summary>
    /// The statement as it should read. The first run's earlier amount and corrections are recomputed from the runs behind them.
    /// Of those runs only the month's own amount matters here, and what else they say belongs to their own bundles.
    /// </summary>
    public StatementDocument Expected(RecomputedRun run)
    {
        var stated = run.Evidence.Statement;
        var own = stated with
        {
            Statement = run.Month.Statement,
            Run = run.Links.Id,
            Substitutes = run.Evidence.Substitutes,
            Unpaid = UnpaidStretch.Join(run.Month.UnpaidHours),
        };
        return run.Links.Id != First.Id ? own : own with
        {
            AlreadyIssuedEur = NetBefore(run),
            Corrections =
            [
                .. stated.Corrections.Select(correction => runs.GetValueOrDefault(correction.Run) is { } corrected
                    ? correction with { Month = corrected.Links.Month, PreviousEur = NetBefore(corrected) ?? 0, CorrectedEur = corrected.Month.Statement.NetEur }
                    : correction),
            ],
        };
    }

    public IReadOnlyList<Fault> Faults() => [.. BrokenLinks(), .. runs.Values.SelectMany(run => Differences(run, bundle.FileOf(run.Links, RunEvidence.StatementFile)))];

    static bool NamesItsFile(RecomputedRun run) =>
        run.Evidence.Statement.Sources is [] || run.Evidence.Statement.Sources.Select(source => source.Sha256).Contains(Sha256.Of(run.File.Bytes));

    decimal? NetBefore(RecomputedRun run) => runs.GetValueOrDefault(run.Links.Previous ?? "")?.Month.Statement.NetEur;

    IEnumerable<Fault> BrokenLinks()
    {
        foreach (var run in runs.Values.Where(run => run.Links.Previous is not null))
        {
            if (runs.GetValueOrDefault(run.Links.Previous!) is not { } previous
                || previous == run || previous.Links.Month != run.Links.Month || previous.Links.At > run.Links.At)
            {
                yield return new Fault($"run {run.Links.Id}", $"it follows run {run.Links.Previous}, and the bundle holds no such earlier run of {run.Links.Month}.");
            }
        }

        foreach (var run in runs.Values.Where(run => !NamesItsFile(run)))
        {
            yield return new Fault($"run {run.Links.Id}", $"its statement does not name {run.File.Envelope.Name} among its sources.");
        }

        var corrections = runs[First.Id].Evidence.Statement.Corrections;
        foreach (var correction in corrections.Where(correction => !runs.ContainsKey(correction.Run) || correction.Run == First.Id))
        {
            yield return new Fault(RunEvidence.StatementFile, $"it pays a correction of {correction.Month} from run {correction.Run}, and the bundle holds no such other run.");
        }

        foreach (var correction in corrections.Where(correction => runs.GetValueOrDefault(correction.Run) is { Evidence.Statement.CarriedForward: false }))
        {
            yield return new Fault(RunEvidence.StatementFile, $"it pays the difference of run {correction.Run}, which that run's own statement did not carry forward.");
        }

        // Two corrections of one month follow one another. If both start from the same amount, a difference is paid twice.
        var bases = corrections.GroupBy(correction => (correction.Month, runs.GetValueOrDefault(correction.Run)?.Links.Previous));
        foreach (var twice in bases.Where(same => same.Count() > 1))
        {
            yield return new Fault(RunEvidence.StatementFile, $"it pays the same correction of {twice.Key.Month} more than once.");
        }
    }

    List<Fault> Differences(RecomputedRun run, InputFile file)
    {
        try
        {
            using var stated = JsonDocument.Parse(file.Bytes);
            using var recomputed = JsonDocument.Parse(StatementJson.Write(Expected(run)));

            // The file gives most figures more than once. Each is reported once, the net amount first, and of the estimates for unpaid hours only one.
            var differences = JsonDifference.Between(stated.RootElement, recomputed.RootElement)
                .OrderBy(difference => difference.Path != "netEur")
                .DistinctBy(difference => (difference.Stated.TrimStart('-'), difference.Recomputed.TrimStart('-')))
                .DistinctBy(difference => difference.Path.StartsWith("unpaid", StringComparison.Ordinal) ? "unpaid" : difference.Path);
            return [.. differences.Select(found => new Fault($"{file.Name}, {found.Path}", $"the statement says {found.Stated}, and recomputing gives {found.Recomputed}."))];
        }
        catch (OverflowException)
        {
            return [new Fault(file.Name, "its amounts are too large to add up.")];
        }
    }
}
