using Cogeneration.Operations.Forecasts;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Forecasts;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Web.Pages.Units;

/// <summary>The latest word on each hour, from interim and monthly files alike, with approved substitutes in place.</summary>
sealed class HoursModel : UnitPage
{
    public RoutineConstants? Constants => Registry.On<CertifiedRoutine>(Code, Month.FirstDay)?.ConstantsFor(Unit);

    public IReadOnlyList<JudgedHour> Hours { get; private set; } = [];

    public IReadOnlySet<Instant> Substituted { get; private set; } = new HashSet<Instant>();

    /// <summary>Why hours that were reported cannot be shown.</summary>
    public FaultList Obstacles { get; } = new();

    /// <summary>Only until the month has a run, which then speaks for it.</summary>
    public Forecast? Forecast { get; private set; }

    public Run? Run { get; private set; }

    public Statement? Statement { get; private set; }

    public IReadOnlyList<UnpaidStretch> Unpaid { get; private set; } = [];

    public HourCharts Charts => HourCharts.Of(Month, Hours, Constants?.ThresholdEfficiency, PrimaryEnergySaving.Required(Unit.InstalledMw), L);

    public JsonResult OnGetSeries()
    {
        Judge();
        return new JsonResult(Charts);
    }

    public string AddressOf(Instant hour, Verdict verdict) => Run is { } run && verdict is not (Verdict.Unreliable or Verdict.Implausible)
        ? $"/runs/{run.Id}/working?time={hour.ToUtcText()}"
        : $"{Tab("/repairs")}&start={hour.ToUtcText()}";

    protected override void Load()
    {
        Judge();
        Run = RunLog.List(Central, Actor, Code, Month, new Page(Take: 1)) is [var newest] ? newest : null;
        if (Run is not null && Obstacles.Gather(() => RunLog.Settled(Central, Actor, Run.Id)) is { } settled)
        {
            (Statement, Unpaid) = (settled.Statement, UnpaidStretch.Join(settled.UnpaidHours));
        }
        else if (Hours.Count > 0)
        {
            Forecast = Obstacles.Gather(() => RunningMonth.ForecastOf(Central, Actor, Code, Month));
            Unpaid = UnpaidStretch.Join(SchemeHours.Unpaid(Unit.Scheme, Hours));
        }
    }

    void Judge()
    {
        var signed = PlantHours.Live(Central, Actor, Code, Month);
        if (signed.Count == 0)
        {
            return;
        }

        if (Constants is not { } constants)
        {
            Obstacles.Add("", $"{Code} has no routine constants for {Month}. Enter them in the registry.");
            return;
        }

        var marks = Substitutes.List(Central, Actor, Code, Month, page: new Page(Take: Operations.Storage.Page.MaxTake))
            .Where(substitute => substitute is { Decision: Decision.Approved, IsLapsed: false }).Reverse()
            .Select(s => new SubstituteMark(s.Start, s.Quantity, s.OriginalKwh, s.Kwh, s.Method, s.Reason, s.ProposedBy, s.DecidedBy!)).ToList();
        var installedMw = Unit.InstalledMw;
        Substituted = marks.Select(mark => mark.Start).ToHashSet();
        Hours = [.. Substitution.Apply(signed, marks).Select(hour => Obstacles.Gather(() => HourlyRoutine.Judge(hour, constants, installedMw))).OfType<JudgedHour>()];
    }
}
