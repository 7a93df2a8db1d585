using System.CommandLine;
using System.CommandLine.Parsing;
using Cogeneration.Core.Calendar;
using NodaTime.Text;

namespace Cogeneration.Terminal;

/// <summary>Times on a command line: a date, which means midnight in Athens, or a time with its offset.</summary>
public static class TimeFlags
{
    static readonly OffsetDateTimePattern ToTheMinute = OffsetDateTimePattern.CreateWithInvariantCulture("uuuu'-'MM'-'dd'T'HH':'mmo<G>");

    public static Option<Instant?> Moment(string name, string description) => new(name) { Description = description, HelpName = "TIME", CustomParser = result => Parse(result) };

    /// <param name="daysOn">A bare date means the midnight this many days later: 1 takes in the whole day.</param>
    public static Instant Parse(ArgumentResult result, int daysOn = 0)
    {
        var text = result.Tokens[0].Value.Trim();
        if (LocalDatePattern.Iso.Parse(text) is { Success: true, Value: { Year: >= 2000 and < 2200 } day })
        {
            return day.PlusDays(daysOn).AtStartOfDayInZone(Zones.Athens).ToInstant();
        }

        var times = new[] { OffsetDateTimePattern.GeneralIso, ToTheMinute }.Select(pattern => pattern.Parse(text));
        if (times.FirstOrDefault(parsed => parsed is { Success: true, Value.Year: >= 2000 and < 2200 }) is { } time)
        {
            return time.Value.ToInstant();
        }

        result.AddError($"'{text}' is not a date between 2000 and 2199. Write it as 2028-02-29, or as 2028-02-29T12:00+02:00.");
        return default;
    }
}
