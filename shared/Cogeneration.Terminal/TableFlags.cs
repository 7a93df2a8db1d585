using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;

namespace Cogeneration.Terminal;

/// <summary>The options of every command that reads a table.</summary>
public sealed class TableFlags
{
    readonly Option<string> zone = new("--zone") { Description = "The clock of times with no offset: UTC, CET or a name such as Europe/Athens (the default)." };
    readonly Option<string> mark = new("--decimal") { Description = "The decimal mark, where the file leaves it open." };
    readonly Option<string> dates = new("--dates") { Description = "The order in dates such as 01/02/2026, where the file leaves it open." };
    readonly Option<int?> codePage = new("--code-page") { Description = "The Windows code page of text that is not Unicode (default: 1253, Greek)." };

    public TableFlags(Command command)
    {
        mark.AcceptOnlyFromAmong([.. Words.All<DecimalMark>()]);
        dates.AcceptOnlyFromAmong([.. Words.All<DateOrder>()]);
        command.Add(zone);
        command.Add(mark);
        command.Add(dates);
        command.Add(codePage);
    }

    public TableOptions From(ParseResult given) => new()
    {
        Zone = given.GetValue(zone) is { } name ? ZoneNamed(name) : Zones.Athens,
        DecimalMark = given.GetValue(mark) is { } markWord ? Words.Parse<DecimalMark>(markWord) : null,
        DateOrder = given.GetValue(dates) is { } orderWord ? Words.Parse<DateOrder>(orderWord) : null,
        CodePage = given.GetValue(codePage),
    };

    static DateTimeZone ZoneNamed(string name)
    {
        var known = DateTimeZoneProviders.Tzdb;
        return known.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? known[found]
            : throw new RefusedException("--zone", $"'{name}' is not a time zone. {Spelling.Hint(name, ["UTC", "CET", "Europe/Athens"])}");
    }
}
