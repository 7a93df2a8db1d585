using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Tables;

namespace Cogeneration.Edge.Commands;

/// <summary>A range of time: <c>--from</c> and <c>--to</c>, or a market month. A fault in them is wrong usage.</summary>
sealed class RangeOptions
{
    static readonly Interval Widest = new(Instant.FromUtc(1970, 1, 1, 0, 0), Instant.FromUtc(2200, 1, 1, 0, 0));

    readonly Option<string> from = new("--from")
    {
        Description = "The start, such as 2026-03-10T08:00:00Z. With no offset it is Athens time.",
        HelpName = "TIME",
    };
    readonly Option<string> to = new("--to") { Description = "The end, which is not included.", HelpName = "TIME" };
    readonly Option<string> month = new("--month") { Description = "A market month such as 2026-03, in place of --from and --to.", HelpName = "MONTH" };

    public RangeOptions(Command command)
    {
        command.Add(from);
        command.Add(to);
        command.Add(month);
        command.Validators.Add(result =>
        {
            string? Typed(Option option) => result.GetResult(option)?.Tokens is [var token, ..] ? token.Value : null;
            var unread = new[] { from, to }.FirstOrDefault(option => Typed(option) is { } text && Time(text) is null);
            var fault = unread is not null ? $"{unread.Name}: '{Typed(unread)}' is not one moment between 1970 and 2199. Write it as 2026-03-10T08:00:00Z."
                : Time(Typed(from)) >= Time(Typed(to)) ? "--to must be later than --from."
                : Typed(month) is null ? null
                : (Typed(from) ?? Typed(to)) is not null ? "give either --month, or --from and --to."
                : MarketMonth.TryParse(Typed(month), out _) ? null : $"--month: '{Typed(month)}' is not a month. Write it as 2026-03.";
            if (fault is not null)
            {
                result.AddError(fault);
            }
        });
    }

    /// <param name="whole">What stands in for an end that is not given.</param>
    public Interval From(ParseResult given, Interval? whole = null)
    {
        var (start, end) = (Time(given.GetValue(from)), Time(given.GetValue(to)));
        var (first, last) = (whole?.Start ?? Widest.Start, whole?.End ?? Widest.End);
        return given.GetValue(month) is { } named
            ? MarketMonth.Parse(named).Interval
            : new Interval(start ?? Instant.Min(first, end ?? first), end ?? Instant.Max(last, start ?? last));
    }

    static Instant? Time(string? text)
    {
        Instant? time = text is null || WrittenTime.Read(new Cell(text)) is not var (local, offset) ? null
            : offset is { } stated ? local.WithOffset(stated).ToInstant()
            : Zones.Athens.MapLocal(local) is { Count: 1 } mapping ? mapping.Single().ToInstant()
            : null;
        return time is { } known && Widest.Contains(known) ? known : null;
    }
}
