using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Series;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Imports;

public sealed record ImportOptions
{
    /// <summary>Whose tables these are. Otherwise a table's <c>unit</c> column says so, or the unit's code in the file's name or folder.</summary>
    public string? Unit { get; init; }

    /// <summary>Makes a row of any other month a fault, except in published prices, whose weeks cross months.</summary>
    public MarketMonth? Month { get; init; }

    public TableOptions Tables { get; init; } = TableOptions.Default;

    /// <summary>The files hold the whole month, and stored rows that they lack are dropped.</summary>
    public bool Replace { get; init; }

    /// <summary>Takes files that were imported before, and prices of an earlier edition, so as to go back to them.</summary>
    public bool Again { get; init; }
}

public enum FileOutcome
{
    /// <summary>Sound, but not stored: this was a preview, or another file has faults.</summary>
    Ready,
    Imported,
    AlreadyImported,

    /// <summary>One of several, and by its name no data file.</summary>
    Skipped,
    Refused,
}

/// <summary>One file of an import. The kind is null for a signed document, and for a file that was not recognised.</summary>
public sealed record FileReport(string Name, SeriesKind? Kind, string? Unit, FileOutcome Outcome, IReadOnlyList<Fault> Faults)
{
    public bool IsSigned { get; init; }

    /// <summary>For a signed document: central's answer, to be taken back to the plant.</summary>
    public InputFile? Receipt { get; init; }

    public Phrase? Note { get; init; }
}

/// <summary>The version of a series that an import makes. The unit is null for what the whole market shares.</summary>
/// <param name="MissingPeriods">How many of the month's periods are still without a row, where every period needs one.</param>
public sealed record SeriesChange(SeriesKind Kind, string? Unit, MarketMonth Month, int Version, SeriesDifference Difference, int? MissingPeriods)
{
    internal static SeriesChange Of(SeriesHead head, SeriesDifference difference) => new(
        head.Kind,
        head.Unit == SeriesStore.Market ? null : head.Unit,
        head.Month,
        head.Version,
        difference,
        head.Kind is SeriesKind.Prices or SeriesKind.Positions or SeriesKind.Balancing or SeriesKind.HeatingValues
            ? head.Month.PeriodCount - head.Periods
            : null);
}

/// <summary>What an import did or would do. The id is null where no table or price file was stored.</summary>
public sealed record ImportReport(long? Id, IReadOnlyList<FileReport> Files, IReadOnlyList<SeriesChange> Changes, IReadOnlyList<Phrase> Notes)
{
    public bool Refused => Files.Any(file => file.Outcome == FileOutcome.Refused);

    public ImportReport ThrowIfRefused() => Refused ? throw new RefusedException([.. Files.SelectMany(file => file.Faults)]) : this;
}
