using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Explaining;

/// <summary>The working of one period, or of the month where the scheme settles it as a whole.</summary>
public sealed record Explanation(string Unit, Instant Start, Instant End, IReadOnlyList<WorkedSection> Sections);

public sealed record WorkedSection(Phrase Title, IReadOnlyList<WorkedStep> Steps);

/// <summary>One equation, to be read as <c>Symbol = Formula = Numbers = Result</c>. Parts that do not apply are empty.</summary>
/// <param name="Reference">The equation or article of the Code.</param>
/// <param name="Numbers">The formula with this period's figures, to six decimals.</param>
/// <param name="Result">The value with its unit, or a finding in words.</param>
/// <param name="Value">Unrounded; null for a finding.</param>
public sealed record WorkedStep(string Reference, Phrase Title, string Symbol, string Formula, Phrase Numbers, Phrase Result, decimal? Value)
{
    static readonly Phrase Nothing = new("", "");

    internal static WorkedStep Equation(
        string reference, Phrase title, string symbol, string formula, FormattableString numbers, decimal value, string unit = "") =>
        new(reference, title, symbol, formula, Phrase.Of(language => Written(numbers, language)), WithUnit(value, unit), value);

    internal static WorkedStep Given(string reference, Phrase title, string symbol, decimal value, string unit = "") =>
        new(reference, title, symbol, "", Nothing, WithUnit(value, unit), value);

    internal static WorkedStep Finding(string reference, Phrase title, Phrase finding) => new(reference, title, "", "", Nothing, finding, null);

    /// <summary>The step as one line, without its title.</summary>
    public string Line(Language language) =>
        string.Join(" = ", new[] { Symbol, Formula, Numbers.In(language), Result.In(language) }.Where(part => part.Length > 0));

    static Phrase WithUnit(decimal value, string unit) => Phrase.Of(language => $"{language.Short(value)} {unit}".TrimEnd());

    /// <summary>Greek has a decimal comma, so there a semicolon separates arguments. A price that is not known shows as '?'.</summary>
    static string Written(FormattableString numbers, Language language)
    {
        var format = language == Language.Greek ? numbers.Format.Replace(", ", "; ", StringComparison.Ordinal) : numbers.Format;
        var figures = numbers.GetArguments().Select(argument => argument switch
        {
            decimal value => value < 0 ? $"({language.Short(value)})" : language.Short(value),
            FormattableString inner => Written(inner, language),
            _ => argument ?? "?",
        });
        return string.Format(null, format, [.. figures]);
    }
}
