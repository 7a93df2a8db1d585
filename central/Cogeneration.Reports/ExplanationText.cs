using Cogeneration.Reports.Statements;
using Cogeneration.Settlement.Explaining;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports;

public static class ExplanationText
{
    /// <summary>Each equation with its number in the Code; below it, the same with this period's figures.</summary>
    public static string Write(Explanation explanation, Language language = Language.English)
    {
        IEnumerable<BlockRow> Rows(WorkedStep step)
        {
            var (reference, title) = (language.Reference(step.Reference), step.Title.In(language));
            return step.Formula.Length == 0
                ? [new([reference, title, step.Line(language)])]
                :
                [
                    new([reference, title, step.Symbol.Length == 0 ? step.Formula : $"{step.Symbol} = {step.Formula}"]),
                    new(["", "", $"{new string(' ', step.Symbol.Length)} = {step.Numbers.In(language)} = {step.Result.In(language)}"]),
                ];
        }

        return BlockText.Write(
            $"{explanation.Unit} · {language.Time(explanation.Start)} – {language.Time(explanation.End)}",
            explanation.Sections.Select(
                section => new Block(section.Title.In(language), [new("", 10), new("", 30), new("", 60)], [.. section.Steps.SelectMany(Rows)])));
    }
}
