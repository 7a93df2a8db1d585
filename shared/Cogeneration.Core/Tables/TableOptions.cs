using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tables;

/// <summary>What a user can say about a table that the table does not say about itself. Null leaves it to the evidence in the file.</summary>
public sealed record TableOptions
{
    public static TableOptions Default { get; } = new();

    /// <summary>The clock of times that carry no offset.</summary>
    public DateTimeZone Zone { get; init; } = Zones.Athens;

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The Windows code page of text that is neither UTF-8 nor UTF-16; 1253, Greek, by default.</summary>
    public int? CodePage { get; init; }

    internal Companions? Companions { get; private init; }

    /// <summary>For tables that come together. What one leaves open about its decimal mark, the others with the same separator may settle.</summary>
    public TableOptions Among(IReadOnlyList<InputFile> files) => this with { Companions = new Companions(files, CodePage) };
}

public enum DecimalMark
{
    Point,
    Comma,
}

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}
