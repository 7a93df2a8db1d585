using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tables;

/// <summary>The cells of a file, whatever its name says: the content decides between a workbook and text.</summary>
public static class Sheets
{
    public const int MaxRows = 2_000_000;
    public const int MaxColumns = 1024;
    public const int MaxCells = 20_000_000;

    public static IReadOnlyList<Sheet> Read(InputFile file, TableOptions? options = null) =>
        file.Bytes.Length > InputFile.DefaultMaxBytes ? throw TooMany(file, InputFile.DefaultMaxBytes, "bytes")
        : Workbook.Is(file) ? Workbook.Read(file)
        : [SeparatedText.Read(file, options?.CodePage)];

    internal static void CheckSize(InputFile file, long rows, int columns, long cells)
    {
        if (rows > MaxRows || columns > MaxColumns || cells > MaxCells)
        {
            throw rows > MaxRows ? TooMany(file, MaxRows, "rows") : columns > MaxColumns ? TooMany(file, MaxColumns, "columns") : TooMany(file, MaxCells, "cells");
        }
    }

    static RefusedException TooMany(InputFile file, int limit, string what) => new(file.Name, $"the table has more than the limit of {limit:N0} {what}. Split it.");
}
