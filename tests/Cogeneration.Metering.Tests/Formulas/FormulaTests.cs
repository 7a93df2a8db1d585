using Cogeneration.Core.Faults;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Formulas;

namespace Cogeneration.Metering.Tests.Formulas;

public class FormulaTests
{
    static readonly Dictionary<string, (FormulaInput Kind, decimal Value)> Inputs = new()
    {
        ["gas"] = (FormulaInput.Counter, 100),
        ["inlet"] = (FormulaInput.Counter, 7),
        ["notch"] = (FormulaInput.Gauge, 4),
        ["true_bar"] = (FormulaInput.Gauge, 2.0265m),
        ["order"] = (FormulaInput.Gauge, 0),
        ["not_hot"] = (FormulaInput.Gauge, 3),
        ["lhv"] = (FormulaInput.Series, 10.5m),
    };

    static readonly FormulaScope Scope = new(new Plant("CHP-01")
    {
        Meters = [new Meter("all", "hall", 1) { Points = [.. Inputs.Where(input => input.Key != "lhv").Select(input => Point(input.Key, input.Value.Kind))] }],
        Series = [new HourlySeries("lhv")],
        Constants = [new Constant("share", 0.25m)],
        Curves = [new NamedCurve("condensing", [new(0, 0), new(100, 40), new(300, 140)])],
    });

    [Theory]
    [InlineData("gas * lhv", 1050)]
    [InlineData("1 / 4 + 0.1 + 0.2", 0.55)]
    [InlineData("gas - inlet - 3 * -notch / 2", 99)]
    [InlineData("gas / 10 / 5 * 2", 4)]
    [InlineData("gas * 1e-3 + 2.5E2 + .5", 250.6)]
    [InlineData("notch * dt * share + not_hot", 3.5)]
    [InlineData("min(gas, inlet, 9) + Max(1, 2) + abs(-3)", 12)]
    [InlineData("if(order > 0, gas / order, 5)", 5)]
    [InlineData("if(notch >= 4 and not (gas == 1 or order), 1, 2)", 1)]
    [InlineData("curve(condensing, gas / dt) * dt", 45)]
    [InlineData("normal_volume(gas, true_bar, 273.15, 0.8)", 125)]
    [InlineData("((((((((((((((((gas))))))))))))))))", 100)]
    [InlineData("abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(abs(gas))))))))))))))))", 100)]
    public void A_formula_is_evaluated_in_decimal(string text, decimal expected) => Assert.Equal(expected, Evaluate(text));

    [Theory]
    [InlineData("gas / order")]
    [InlineData("gas / 0")]
    [InlineData("curve(condensing, 301)")]
    [InlineData("enthalpy(order, 20)")]
    [InlineData("steam_enthalpy(10, 170)")]
    [InlineData("normal_volume(gas, 1, 20, order)")]
    [InlineData("gas * 1e20 * 1e20")]
    public void What_cannot_be_computed_has_no_value(string text) => Assert.Null(Evaluate(text));

    [Theory]
    [InlineData("gaz * 2", "Did you mean 'gas'?")]
    [InlineData("Sqrt(gas)", "'Sqrt' is not a function")]
    [InlineData("enthalpy(1)", "Write enthalpy(bar_abs, celsius)")]
    [InlineData("curve(condensin, 1)", "Did you mean 'condensing'?")]
    [InlineData("gas ^ 2", "'^' has no meaning")]
    [InlineData("gas ** 2", "not offered")]
    [InlineData("gas > 2", "where a number is needed")]
    [InlineData("gas * 10,4", "decimal point")]
    [InlineData("gas * (10,4)", "decimal point")]
    [InlineData("(gas * 2", "brackets")]
    [InlineData("((((((((((((((((gas +", "brackets")]
    [InlineData("(((((((((((((((((gas)))))))))))))))))", "16 levels")]
    [InlineData("gas * 1e40", "")]
    [InlineData("", "cannot be read")]
    public void A_faulty_formula_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Formula.Compile(text, Scope)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("gas", true)]
    [InlineData("gas * lhv * share / 3.6 - gas", true)]
    [InlineData("gas * (enthalpy(10, 200) - 300)", true)]
    [InlineData("max(gas, 0)", true)]
    [InlineData("gas + inlet", false)]
    [InlineData("gas * notch", false)]
    [InlineData("gas - 5 * dt", false)]
    [InlineData("gas + 1", false)]
    [InlineData("gas * gas", false)]
    [InlineData("min(gas, 50)", false)]
    [InlineData("if(gas > 5, gas, 0)", false)]
    [InlineData("curve(condensing, gas)", false)]
    public void Only_one_counter_times_a_constant_of_the_hour_is_proportional(string text, bool expected) =>
        Assert.Equal(expected, Formula.Compile(text, Scope).IsProportional);

    [Fact]
    public void The_longest_formulas_do_not_exhaust_the_stack()
    {
        Assert.Equal(100_000, Evaluate(string.Join('+', Enumerable.Repeat("gas", 1000))));
        Assert.Throws<RefusedException>(() => Evaluate(new string('-', 3990) + "gaz"));
    }

    static Point Point(string name, FormulaInput kind) => new(name, new Field(RegisterTable.Holding, 0, DataType.Uint32))
    {
        Counter = kind == FormulaInput.Counter ? new CounterLimits(1000, 1) : null,
        Gauge = kind == FormulaInput.Gauge ? new GaugeLimits(0, 100) : null,
    };

    static decimal? Evaluate(string text)
    {
        var formula = Formula.Compile(text, Scope);
        return formula.Evaluate([0.5m, .. formula.Inputs.Select(name => Inputs[name].Value)]);
    }
}
