using System.Text.Json;
using System.Text.Json.Nodes;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Schemes;

namespace Cogeneration.Settlement.Statements;

public static class StatementJson
{
    /// <summary>
    /// Every figure and line under its own key, for scripts, followed by the whole document, which <see cref="Json.Read{T}"/>
    /// reads back as a <see cref="StatementDocument"/>.
    /// </summary>
    public static string Write(StatementDocument document)
    {
        var statement = document.Statement;
        var json = new JsonObject
        {
            ["unit"] = statement.Unit,
            ["month"] = statement.Month.ToString(),
            ["scheme"] = statement.Scheme.ToWord(),
            ["rulesVersion"] = statement.RulesVersion,
            ["hours"] = statement.Month.HourCount,
        };
        if (SchemeRules.Of(statement.Scheme).SettlesByPeriod)
        {
            json["periods"] = statement.Month.PeriodCount;
            json["verdicts"] = new JsonObject(statement.Verdicts.Select(count => KeyValuePair.Create(count.Verdict.ToWord(), (JsonNode?)count.Hours)));
        }

        if (statement.Verdict is { } verdict)
        {
            json["verdict"] = verdict.ToWord();
        }

        foreach (var (key, value) in statement.Figures.Select(figure => (figure.Key, figure.Value)).Concat(
            statement.Lines.Select(line => (line.Key, line.Eur))))
        {
            json[key] = value.Plain();
        }

        json["netEur"] = statement.NetEur.Plain();
        foreach (var (key, value) in JsonSerializer.SerializeToNode(document, Json.Compact)!.AsObject())
        {
            json[key] = value?.DeepClone();
        }

        return json.ToJsonString(Json.Indented) + "\n";
    }
}
