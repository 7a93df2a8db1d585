using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tables;

/// <summary>The files that came with a table. They are read for their decimal mark only if that table does not show its own.</summary>
sealed class Companions(IReadOnlyList<InputFile> files, int? codePage)
{
    readonly Dictionary<char, DecimalEvidence> bySeparator = [];

    /// <summary>The mark that those with this separator prove, if they prove one.</summary>
    public DecimalMark? Mark(char separator)
    {
        if (!bySeparator.TryGetValue(separator, out var evidence))
        {
            var sheets = files.Where(file => !Workbook.Is(file)).Select(file => new FaultList().Gather(() => SeparatedText.Read(file, codePage)));
            bySeparator[separator] = evidence = new DecimalEvidence(sheets.Where(sheet => sheet?.Separator == separator).SelectMany(sheet => sheet!.Rows).SelectMany(row => row.Cells));
        }

        return evidence.Proven;
    }
}
