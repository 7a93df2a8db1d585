using System.Text.Json;
using System.Text.Json.Nodes;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Web.Tests.Walk;
using Json.Schema;

namespace Cogeneration.Web.Tests;

[Collection(nameof(SharedMarket))]
public class ApiTests(SharedMarket shared)
{
    [Theory]
    [InlineData("settlement/hourly-spring-clock-change"), InlineData("registered/fixed-tariff-full"), InlineData("registered/premium-partial")]
    public async Task A_script_imports_runs_and_issues_each_scheme_to_the_cent(string folder)
    {
        var inputs = SuppliedMonth.Case(folder);
        var (unit, month) = (inputs.Terms.Unit, inputs.Terms.Month);
        await using var served = new Served();
        served.Clock.Advance(TimeSpan.FromDays(365));
        Operations.Accounts.Users.Add(served.Central, Actor.Central, new("script", [Role.Settlement]), password: null);
        served.Central.Deliver(served.Central.AddPlant(inputs.Terms), inputs.Hours);
        var script = (await served.Start()).Nobody();
        script.Token = Operations.Accounts.ApiTokens.Create(served.Central, Actor.Central, "script", "month").Secret;
        var tables = SuppliedMonth.Tables(inputs).Select(file => ("files", file)).ToArray();

        Assert.Equal("ready", (string?)(await script.Post($"/api/v1/imports?unit={unit}&preview=true", [], tables)).Json["files"]![0]!["outcome"]);
        Assert.Equal("import-market-data", (string?)(await script.Get($"/api/v1/months/{month}")).Json["items"]![0]!["next"]!["step"]);
        Assert.Equal("imported", (string?)(await script.Post($"/api/v1/imports?unit={unit}", [], tables)).Json["files"]![0]!["outcome"]);
        var run = (await script.PostJson("/api/v1/runs", $$"""{"month":"{{month}}","kind":"initial"}""")).Json[0]!["runId"];
        var (issued, again) = (await script.PostJson("/api/v1/statements", $$"""{"run":{{run}}}"""), await script.PostJson("/api/v1/statements", $$"""{"run":{{run}}}"""));

        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Case(folder), "expected.json")))!;
        Assert.Equal((string?)expected["netEur"], (string?)issued.Json["netEur"]);
        Assert.Equal(issued.Text, again.Text);
        Assert.StartsWith("%PDF", (await script.Get($"/api/v1/download/runs/{run}/pdf?language=el")).Text);
    }

    [Fact]
    public async Task Following_next_gives_every_item_once()
    {
        var clerk = await shared.As("clerk");
        var starts = new List<string>();
        for (var next = Requests.Fill("/api/v1/runs/{run}/periods?take=1000", shared.Market.Own); next is not null;)
        {
            var part = (await clerk.Get(next)).Json;
            starts.AddRange(part["items"]!.AsArray().Select(period => (string)period!["start"]!));
            next = (string?)part["next"];
        }

        Assert.Equal(Market.Month.Periods().Select(start => start.ToUtcText()), starts);
    }

    [Theory]
    [InlineData("units?take=0", null, 422, "'take' runs from 1"), InlineData("months/March", null, 400, "March"), InlineData("runs/999", null, 404, "999")]
    [InlineData("runs", "{\"month\":\"2025-10\",\"kind\":\"grand\"}", 400, "$.kind"), InlineData("runs", "{\"month\":\"2025-10\",\"kind\":\"trial\",\"unit\":\"A\"}", 400, "$.unit")]
    [InlineData("runs", "{\"kind\":\"trial\"}", 400, "missing"), InlineData("runs", "{", 400, "JSON"), InlineData("nowhere", null, 404, "Not Found")]
    public async Task A_bad_request_gets_problem_details_that_say_where(string address, string? body, int status, string text)
    {
        var clerk = await shared.As("clerk");
        var answer = await (body is null ? clerk.Get($"/api/v1/{address}") : clerk.PostJson($"/api/v1/{address}", body));
        Assert.Equal((status, status, "application/problem+json"), ((int)answer.Status, (int)answer.Json["status"]!, answer.Content.ContentType!.MediaType));
        Assert.Contains(text, $"{answer.Json["title"]} {answer.Json["detail"]}");
    }

    [Theory]
    [InlineData("2025-11-09", 0, "too late"), InlineData("2025-11-20", 1, "above"), InlineData("2025-11-20", -1, "evidence")]
    public async Task A_late_oversized_or_undocumented_declaration_is_refused_with_its_reason(string day, int more, string reason)
    {
        var (producer, unit) = (await shared.As("producer"), shared.Market.Own.Unit);
        var form = (await producer.Get($"/api/v1/units/{unit}/declaration-form/{day}")).Json;
        var periods = form["periods"].Deserialize<DeclaredPeriod[]>(Core.Formats.Json.Compact)!.Select(period => period with { Mwh = period.Mwh + more }).ToList();
        Answer[] answers =
        [
            await producer.PostJson($"/api/v1/units/{unit}/declarations", Core.Formats.Json.Write(new { day, periods })),
            await producer.Post($"/api/v1/units/{unit}/declarations/file", [], ("table", new("day.csv", DeclarationTable.Write(periods)))),
            await producer.Post($"/units/{unit}/declare?day={day}&handler=Submit", periods.Index().ToDictionary(pair => $"period{pair.Index + 1}", pair => $"{pair.Item.Mwh:0.##}")),
        ];
        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.Status));
        Assert.All(answers, answer => Assert.Contains(reason, answer.IsPage ? answer.TextOf("[role=alert], .fault") : (string?)answer.Json["detail"], StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task The_forecast_is_marked_provisional_on_the_page_and_in_the_api()
    {
        var (producer, unit) = (await shared.As("producer"), shared.Market.Own.Unit);
        var forecast = (await producer.Get($"/api/v1/units/{unit}/forecast")).Json;
        Assert.Equal((true, "2025-11", 201), ((bool)forecast["provisional"]!, (string?)forecast["month"], (int)forecast["hoursReported"]!));
        Assert.Matches(@"Provisional\s+201 of 720 hours", (await producer.Get($"/units/{unit}")).TextOf("h2"));
    }

    [Fact]
    public async Task Openapi_describes_every_route_and_every_answer_fits_its_schema()
    {
        var description = (await shared.Market.Served.Nobody().Get("/api/v1/openapi.json")).Json;
        var clerk = await shared.As("clerk");
        var wrong = new List<string>();
        foreach (var route in Route.Of(shared.Market.Served).Where(route => route.IsApi && !route.IsOpen()))
        {
            var operation = description["paths"]![route.Pattern]![route.Method.ToLowerInvariant()]!;
            Assert.NotEmpty((string)operation["summary"]!);
            if (!route.Posts && operation["responses"]!["200"]!["content"]!["application/json"]?["schema"] is { } declared)
            {
                var schema = new JsonObject { ["allOf"] = new JsonArray(declared.DeepClone()), ["$defs"] = description["components"]!["schemas"]!.DeepClone() };
                using var answer = JsonDocument.Parse((await route.Send(clerk, shared.Market.Own)).Bytes);
                var result = JsonSchema.FromText(schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)).Evaluate(answer.RootElement);
                wrong.AddRange(result.IsValid ? [] : [route.ToString()]);
            }
        }

        Assert.Empty(wrong);
        Assert.Equal("string", (string?)description["components"]!["schemas"]!["Run"]!["properties"]!["netEur"]!["type"]);
    }
}
