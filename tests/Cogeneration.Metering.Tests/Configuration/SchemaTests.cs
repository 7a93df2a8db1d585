using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Cogeneration.Metering.Tests.Configuration;

/// <summary>JSON is YAML, so one document can be put to both the schema and the reader.</summary>
public class SchemaTests
{
    static readonly JsonSchema Schema = JsonSchema.FromText(PlantFile.Schema);
    static readonly JsonNode SchemaText = JsonNode.Parse(PlantFile.Schema)!;

    static bool Accepts(JsonNode? document) => Schema.Evaluate(JsonSerializer.SerializeToElement(document)).IsValid;

    static JsonNode Document(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return AsJson(stream.Documents[0].RootNode)!;
    }

    static JsonNode? AsJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), AsJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(AsJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: { } text } => text switch
        {
            "" => null,
            "true" or "false" => text == "true",
            ['0', 'x', ..] => Convert.ToUInt64(text, 16),
            _ => decimal.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text,
        },
        _ => node.ToString(),
    };

    static IEnumerable<JsonNode> All(JsonNode? node) => node switch
    {
        null => [],
        JsonObject map => [map, .. map.SelectMany(entry => All(entry.Value))],
        JsonArray list => [list, .. list.SelectMany(All)],
        _ => [node],
    };

    [Fact]
    public void The_schema_accepts_every_example_and_its_canonical_text() =>
        Assert.All(Samples.Files.Select(File.ReadAllText).Append(Samples.Everything).Distinct(), yaml =>
            Assert.True(Accepts(Document(yaml)) && Accepts(Document(PlantYaml.Write(PlantFile.Parse(yaml))))));

    [Fact]
    public void The_schema_and_the_reader_know_the_same_keys_at_every_level()
    {
        var document = Document(Samples.Everything);
        var known = new SortedSet<string>();
        foreach (var map in All(document).OfType<JsonObject>().ToList())
        {
            map["qqqqqqqqqq"] = new JsonArray(true);
            var faults = Samples.FaultsOf(document.ToJsonString());
            Assert.True(faults.Count > 0 && !Accepts(document), map.GetPath());
            map.Remove("qqqqqqqqqq");
            known.UnionWith(Regex.Match(faults[0].Message, @"unknown key.*Expected one of: (.*)\.").Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries));
        }

        Assert.Equal(known, All(SchemaText).OfType<JsonObject>().SelectMany(node => node["properties"]?.AsObject() ?? []).Select(entry => entry.Key).Distinct().Order());
    }

    [Fact]
    public void No_number_that_the_schema_refuses_gets_past_the_reader_and_no_range_of_the_readers_is_missing()
    {
        var document = Document(Samples.Everything);
        foreach (var number in All(document).Where(node => node.GetValueKind() == JsonValueKind.Number && !node.GetPath().Contains("status")).ToList())
        {
            var place = number;
            foreach (var tried in new[] { -1m, 0m, 70_000m, 2e20m })
            {
                var replacement = JsonValue.Create(tried);
                place.ReplaceWith(replacement);
                place = replacement;
                var faults = Samples.FaultsOf(document.ToJsonString());
                var isRange = faults.Any(fault => Regex.IsMatch(fault.Message, "^expected (a (whole )?number|a factor|16 or 32)(?!.*1 to 247)"));
                Assert.True(Accepts(document) ? !isRange : faults.Count > 0, $"{place.GetPath()} = {tried}");
            }

            place.ReplaceWith(number);
        }
    }

    [Fact]
    public void The_schema_lists_the_readers_words()
    {
        static IEnumerable<string> Listed(JsonNode? node) => node!["enum"]!.AsArray().Select(word => word!.ToString().ToLowerInvariant());
        var defined = SchemaText["$defs"]!;
        Assert.Equal(Words.All<DataType>(), Listed(defined["field"]!["properties"]!["type"]));
        Assert.Equal(Words.All<RegisterTable>(), Listed(defined["table"]));
        Assert.Equal(Words.All<ByteOrder>(), Listed(defined["order"]));
        Assert.Equal(Words.All<LineParity>(), Listed(defined["bus"]!["properties"]!["parity"]));
        Assert.Equal(Words.All<ScaleMeaning>(), Listed(defined["point"]!["properties"]!["scaleFrom"]!["properties"]!["meaning"]));
    }
}
