namespace Cogeneration.Reports.Statements;

/// <summary>A titled part of a document, in one language. The PDF and the terminal draw the same blocks.</summary>
sealed record Block(string Title, IReadOnlyList<BlockColumn> Columns, IReadOnlyList<BlockRow> Rows)
{
    public string? Note { get; init; }

    /// <summary>Supporting detail, set in smaller type.</summary>
    public bool IsAnnex { get; init; }

    public bool HasHeadings => Columns.Any(column => column.Heading.Length > 0);

    /// <summary>Labels and their values. Those without a value are left out.</summary>
    public static Block Facts(string title, params IEnumerable<(string Label, string? Value)> facts) =>
        new(title, [new("", 32), new("", 68)], [.. facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(
            fact => new BlockRow([fact.Label, fact.Value!]))]);
}

/// <param name="Share">Of the page's width, in percent.</param>
sealed record BlockColumn(string Heading, int Share, bool IsFigure = false);

sealed record BlockRow(IReadOnlyList<string> Cells, bool IsTotal = false)
{
    /// <summary>Users' text stays on its line: no control character can move a cursor, and none can reverse the text beside it.</summary>
    public IReadOnlyList<string> Cells { get; } = [.. Cells.Select(Plain)];

    public static string Plain(string text) =>
        string.Concat(text.Select(
            c => char.IsControl(c) || c is '\u2028' or '\u2029' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : c));
}
