using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class ExplanationTests
{
    [Fact]
    public void A_period_is_worked_with_its_own_numbers_in_both_languages()
    {
        var explanation = CalcFolder.Settle(CaseFiles("settlement", "worked-example")).Explain(First + Duration.FromMinutes(20));
        var steps = explanation.Sections.SelectMany(section => section.Steps).ToList();

        Assert.Equal(First + Instants.Period, explanation.Start);
        Assert.Contains("E_CHP = (η_non · H − ηCHP · L)/(ηCHP − η_non) = (0.5 · 100 − 0.8 · 20)/(0.8 − 0.5) = 113.333333 MWh", steps.Select(
            step => step.Line(Language.English)));
        Assert.Equal("DAM = min(Q, P⁺) · DAMP = min(27,766667; 44,1) · 100 = 2776,666667 €", steps.Single(step => step.Reference == "(7.1)").Line(
            Language.Greek));
    }

    [Fact]
    public void The_credits_shown_are_those_that_were_settled()
    {
        var month = Calculation.Settle(Months.Random(3));

        Assert.All(month.Periods.Take(300), period =>
        {
            var steps = month.Explain(period.Start).Sections.SelectMany(section => section.Steps).ToLookup(step => step.Symbol, step => step.Value);
            Assert.Equal(
                [period.ContractMwh, period.DayAheadEur, period.IntradayEur, period.BalancingEur, period.SupplementEur],
                new[] { "Q", "DAM", "IDM", "RTBM", "A" }.Select(symbol => steps[symbol].Sum()));
        });
    }

    [Fact]
    public void A_monthly_scheme_shows_the_hour_and_then_the_month()
    {
        var month = Calculation.Settle(Engine(Scheme.Premium).With(Engine().Hours[0].Doubting("fc")));

        var sections = month.Explain(First).Sections;

        Assert.Equal("left out: fuel: gap in readings (meter)", sections[0].Steps[^1].Result.English);
        Assert.Contains("719 of 720", sections[1].Title.English);
        Assert.Equal("2696.25 · (170 − 100)", sections[^1].Steps[1].Numbers.English);
        Assert.Equal(month.Statement.NetEur, sections[^1].Steps[^1].Value);
    }

    [Fact]
    public void A_time_outside_the_month_is_refused() => Assert.Contains("outside 2025-06", Refusal(() => Calculation.Settle(Engine()).Explain(June.End)));
}
