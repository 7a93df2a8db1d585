using System.Globalization;
using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using NCalc;
using NCalc.Exceptions;

namespace Cogeneration.Metering.Formulas;

/// <summary>Annex I.2.2.1: the certified function that gives a secondary quantity from primary ones.</summary>
sealed partial class Formula
{
    public const int MaxLength = 4000;
    public const int MaxNesting = 16;

    public const string SliceHours = "dt";

    static readonly string[] Keywords = [SliceHours, "and", "or", "not", "in", "like", "true", "false"];

    static readonly LogicalExpressionParserOptions Numbers = new()
    {
        FloatingPointNumberType = FloatingPointNumberType.Decimal,
        IntegerNumberType = IntegerNumberType.Int64,
    };

    readonly Term root;

    Formula(Term root, IReadOnlyList<string> inputs, bool oneCounter)
    {
        (this.root, Inputs) = (root, inputs);
        IsProportional = oneCounter && root.Degree is 1 or Term.AnyDegree;
    }

    /// <summary>The points and hourly series that it uses, in order of appearance.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>Whether it is one counter times something that is constant over an hour, so that the way an hour is sliced cannot matter.</summary>
    public bool IsProportional { get; }

    /// <summary>Refuses with every fault of the text. The faults name no place: the caller knows it.</summary>
    public static Formula Compile(string text, FormulaScope scope)
    {
        var compiler = new FormulaCompiler(scope);
        var root = compiler.Number(Parse(text));
        compiler.Faults.ThrowIfAny();
        var points = compiler.Inputs.Select(name => scope.Inputs[name]).Where(kind => kind != FormulaInput.Series).ToList();
        return new Formula(root, compiler.Inputs, points is [FormulaInput.Counter]);
    }

    /// <summary>Why a point, series, constant or curve cannot have this name, or null if it can.</summary>
    public static string? NameFault(string name) =>
        name.Length is 0 or > 64 || !char.IsAsciiLetter(name[0]) || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? $"'{name}' cannot be a name. Use up to 64 Latin letters, digits and '_', beginning with a letter."
            : Keywords.Concat(FormulaFunctions.Names).Contains(name, StringComparer.OrdinalIgnoreCase)
                ? $"'{name}' has a meaning of its own in formulas. Choose another name."
                : null;

    /// <summary>Null on division by zero, overflow, or a state outside a function's range.</summary>
    /// <param name="slice"><c>dt</c>, then the value of each of <see cref="Inputs"/>.</param>
    public decimal? Evaluate(decimal[] slice) => root.TryValue(slice);

    [GeneratedRegex(@"(?<![\w.])[A-Za-z]\w*\b(?!\s*\()")]
    private static partial Regex Name();

    static LogicalExpression Parse(string text)
    {
        var depth = 0;
        if (text.Length > MaxLength || text.Any(c => (depth += c == '(' ? 1 : c == ')' ? -1 : 0) > MaxNesting))
        {
            throw new RefusedException("", $"a formula may have {MaxLength} characters and {MaxNesting} levels of brackets. Shorten it.");
        }

        if (text.FirstOrDefault(c => !char.IsLetterOrDigit(c) && !char.IsWhiteSpace(c)
            && !"_.,+-*/()<>=!&|".Contains(c, StringComparison.Ordinal)) is not '\0' and var sign)
        {
            throw new RefusedException("", $"'{sign}' has no meaning in a formula. {FormulaCompiler.Operators}");
        }

        try
        {
            // Unless a name is in square brackets, the parser takes the start of 'true_power' for a keyword.
            var bracketed = Name().Replace(text, name => NameFault(name.Value) is null ? $"[{name.Value}]" : name.Value);
            return LogicalExpressionParser.Parse(bracketed, Numbers, CultureInfo.InvariantCulture, CancellationToken.None);
        }
        catch (Exception error) when (error is NCalcException or FormatException or OverflowException || error.GetType().Namespace == "Parlot")
        {
            var cause = depth != 0 ? "Its brackets do not pair up." : "Look for a missing operator or operand, and write numbers with a decimal point.";
            throw new RefusedException("", $"the formula '{text}' cannot be read. {cause}");
        }
    }
}
