using Cogeneration.Core.Faults;
using NCalc;

namespace Cogeneration.Metering.Formulas;

/// <summary>Turns NCalc's syntax tree into decimal arithmetic. NCalc's own functions and conversions are never reached.</summary>
sealed class FormulaCompiler(FormulaScope scope)
{
    public const string Operators = "Use + - * /, the comparisons < <= > >= == !=, and 'and', 'or', 'not'.";

    public FaultList Faults { get; } = new();

    public List<string> Inputs { get; } = [];

    public Term Number(LogicalExpression node) => Compile(node) switch
    {
        { IsCondition: true } => Refuse("a comparison stands where a number is needed. Write if(comparison, then, otherwise)."),
        var term => term,
    };

    Term Condition(LogicalExpression node)
    {
        // Any number serves, so that a coil or a status bit can be the condition: zero is false.
        var term = Compile(node);
        return term.IsCondition ? term : Compare(term, Term.Constant(0), order => order != 0);
    }

    Term Compile(LogicalExpression node) => node switch
    {
        ValueExpression { Value: decimal number } => Term.Constant(number),
        ValueExpression { Value: long number } => Term.Constant(number),
        ValueExpression { Value: int number } => Term.Constant(number),
        ValueExpression { Value: bool truth } => Term.Constant(truth ? 1 : 0, isCondition: true),
        ValueExpression => Refuse("a number in the formula is too large, or is not a number."),
        Identifier name => Named(name.Name),
        UnaryExpression { Type: UnaryExpressionType.Positive } unary => Number(unary.Expression),
        UnaryExpression { Type: UnaryExpressionType.Negate } unary => Sum(Term.Constant(0), Number(unary.Expression), subtract: true),
        UnaryExpression { Type: UnaryExpressionType.Not } unary => Compare(Condition(unary.Expression), Term.Constant(0), order => order == 0),
        BinaryExpression binary => Binary(binary.Type, binary.LeftExpression, binary.RightExpression),
        Function call => Call(call.Identifier.Name, [.. call.Parameters]),
        LogicalExpressionList => Refuse("a list stands where one number is needed. Write numbers with a decimal point."),
        _ => UnknownOperator(),
    };

    Term Named(string name)
    {
        if (name == Formula.SliceHours)
        {
            return new Term(slice => slice[0], Degree: null);
        }

        if (scope.Constants.TryGetValue(name, out var constant))
        {
            return Term.Constant(constant);
        }

        if (!scope.Inputs.TryGetValue(name, out var kind))
        {
            var hint = Spelling.Hint(name, [.. scope.Inputs.Keys, .. scope.Constants.Keys, Formula.SliceHours]);
            return Refuse($"'{name}' is not a counter, gauge, hourly series or constant. {hint}");
        }

        if (!Inputs.Contains(name))
        {
            Inputs.Add(name);
        }

        var place = Inputs.IndexOf(name) + 1;
        return new Term(slice => slice[place], kind switch { FormulaInput.Counter => 1, FormulaInput.Series => 0, _ => null });
    }

    Term Binary(BinaryExpressionType type, LogicalExpression left, LogicalExpression right) => type switch
    {
        BinaryExpressionType.Plus => Sum(Number(left), Number(right), subtract: false),
        BinaryExpressionType.Minus => Sum(Number(left), Number(right), subtract: true),
        BinaryExpressionType.Times => Product(Number(left), Number(right)),
        BinaryExpressionType.Div => Quotient(Number(left), Number(right)),
        BinaryExpressionType.Lesser => Compare(Number(left), Number(right), order => order < 0),
        BinaryExpressionType.LesserOrEqual => Compare(Number(left), Number(right), order => order <= 0),
        BinaryExpressionType.Greater => Compare(Number(left), Number(right), order => order > 0),
        BinaryExpressionType.GreaterOrEqual => Compare(Number(left), Number(right), order => order >= 0),
        BinaryExpressionType.Equal => Compare(Number(left), Number(right), order => order == 0),
        BinaryExpressionType.NotEqual => Compare(Number(left), Number(right), order => order != 0),
        BinaryExpressionType.And => Choice(Condition(left), Condition(right), Term.Constant(0)) with { IsCondition = true },
        BinaryExpressionType.Or => Choice(Condition(left), Term.Constant(1), Condition(right)) with { IsCondition = true },
        _ => UnknownOperator(),
    };

    Term Call(string name, LogicalExpression[] arguments) => (name.ToLowerInvariant(), arguments) switch
    {
        ("if", [var condition, var then, var otherwise]) => Choice(Condition(condition), Number(then), Number(otherwise)),
        ("curve", [Identifier curve, var x]) => Lookup(curve.Name, Number(x)),
        (var lower, _) => FormulaFunctions.Apply(lower, [.. arguments.Select(Number)]) ?? Refuse(FormulaFunctions.Misuse(name)),
    };

    Term Lookup(string name, Term x) => scope.Curves.TryGetValue(name, out var curve)
        ? Term.Of(slice => x.Value(slice) is { } value ? FormulaFunctions.Lookup(curve.Knots, value) : null, Term.Steady(x), [x])
        : Refuse($"'{name}' is not a curve. {Spelling.Hint(name, scope.Curves.Keys)}");

    static Term Sum(Term a, Term b, bool subtract) =>
        Term.Of(subtract ? slice => a.Value(slice) - b.Value(slice) : slice => a.Value(slice) + b.Value(slice), Term.CommonDegree(a, b), [a, b]);

    static Term Product(Term a, Term b) => Term.Of(
        slice => a.Value(slice) * b.Value(slice), a.Degree == Term.AnyDegree || b.Degree == Term.AnyDegree ? Term.AnyDegree : a.Degree + b.Degree, [a, b]);

    static Term Quotient(Term a, Term b) => Term.Of(
        slice => b.Value(slice) is { } divisor and not 0 ? a.Value(slice) / divisor : null, b.Degree == 0 ? a.Degree : null, [a, b]);

    static Term Compare(Term a, Term b, Func<int, bool> holds) => Term.Of(
        slice => a.Value(slice) is { } left && b.Value(slice) is { } right ? (holds(left.CompareTo(right)) ? 1 : 0) : null,
        Term.CommonDegree(a, b) is null ? null : 0,
        [a, b],
        isCondition: true);

    /// <summary>Only the chosen branch is evaluated, so that a condition can guard a division or a steam table.</summary>
    static Term Choice(Term condition, Term then, Term otherwise) => Term.Of(
        slice => condition.Value(slice) is { } truth ? (truth != 0 ? then : otherwise).Value(slice) : null,
        Term.Steady(condition) is null ? null : Term.CommonDegree(then, otherwise),
        [condition, then, otherwise]);

    Term UnknownOperator() => Refuse($"the formula has an operator that is not offered. {Operators}");

    Term Refuse(string message)
    {
        Faults.Add("", message);
        return Term.Constant(null);
    }
}
