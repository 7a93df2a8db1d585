namespace Cogeneration.Inspect.Showing;

/// <summary>A titled part of what an inspector reads, the same on a terminal and on paper. All of it is plain text.</summary>
sealed record Section(string Title, params IReadOnlyList<Block> Blocks);

abstract record Block;

/// <summary>A label without a value is left out.</summary>
sealed record Facts(params IReadOnlyList<(string Label, string? Value)> Lines) : Block;

/// <summary>A heading that begins with '>' marks a column of figures. A grid with no rows is left out.</summary>
sealed record Grid(string[] Headings, IReadOnlyList<string?[]> Rows) : Block;

sealed record Paragraph(string Text) : Block;

/// <summary>Text whose lines and indentation matter.</summary>
sealed record Verbatim(string Text) : Block;
