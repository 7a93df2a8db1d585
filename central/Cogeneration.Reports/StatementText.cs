using Cogeneration.Reports.Statements;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports;

public static class StatementText
{
    /// <summary>The statement for a terminal, with all that the PDF says.</summary>
    public static string Write(StatementDocument document, Language language = Language.English)
    {
        var layout = new StatementLayout(document, language);
        return BlockText.Write($"{layout.Title} · {layout.Number}\n{layout.Subtitle}", layout.Blocks());
    }
}
