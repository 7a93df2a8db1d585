using System.Globalization;
using Cogeneration.Operations.Audit;

namespace Cogeneration.Web.Tests.Walk;

[Collection(nameof(SharedMarket))]
public class RouteWalkTests(SharedMarket shared)
{
    readonly List<string> wrong = [];

    public static TheoryData<string> People => [.. Access.People.Keys];

    Market Market => shared.Market;

    List<Route> Routes => Route.Of(Market.Served);

    long Changes => Market.Served.Central.Database.Read(sql => sql.First<long>("SELECT COUNT(*) FROM audit_log WHERE action <> @ReadAction", new { AuditLog.ReadAction }));

    [Fact]
    public void Every_route_of_the_server_has_a_rule_and_every_rule_a_route()
    {
        var served = Routes.ConvertAll(route => route.ToString());
        Assert.Empty(served.Except(Access.ByRoute.Keys));
        Assert.Empty(Access.ByRoute.Keys.Except(served));
    }

    [Fact]
    public async Task Nobody_is_sent_to_sign_in_by_pages_and_downloads_and_gets_401_from_the_api()
    {
        var (nobody, before) = (Market.Served.Nobody(), Changes);
        foreach (var route in Routes.Where(route => !route.IsOpen()))
        {
            var answer = await route.Send(nobody, Market.Own);
            Expect(route, answer, route.IsApi
                ? answer is { Status: HttpStatusCode.Unauthorized, Content.ContentType.MediaType: "application/problem+json" }
                : answer.Status == HttpStatusCode.Found && new Uri(answer.Location).AbsolutePath == "/sign-in");
        }

        NothingIsWrong();
        Assert.Equal(before, Changes);
    }

    [Fact]
    public async Task The_open_routes_work_for_nobody_and_show_no_data()
    {
        foreach (var route in Routes.Where(route => route.IsOpen()))
        {
            var answer = await route.Send(Market.Served.Nobody(), Market.Other);
            Expect(route, answer, (int)answer.Status < 500 && !answer.Text.Contains(Market.Secret, StringComparison.Ordinal));
        }

        NothingIsWrong();
    }

    [Theory, MemberData(nameof(People))]
    public async Task A_role_reads_what_is_its_to_read_and_is_refused_every_route_that_is_not_its_own(string person)
    {
        var visitor = await shared.As(person);
        var before = Changes;
        foreach (var route in Routes.Where(route => !route.IsOpen() && !(route.Posts && route.Admits(person))))
        {
            var answer = await route.Send(visitor, Market.Own);
            Expect(route, answer, !route.Admits(person) ? answer.Status == HttpStatusCode.Forbidden
                : route.Pattern == "/work/{work}" ? answer.Status == HttpStatusCode.NotFound
                : answer.Status is HttpStatusCode.OK or HttpStatusCode.Found);
            Expect(route, answer, !answer.IsPage || answer.Page.QuerySelector("#typed, script:not([src]), [style], [onclick]") is null, "typed markup became markup");
            Expect(route, answer, answer.IsPage || answer.Bytes.Length == 0 || answer.Content.ContentDisposition?.DispositionType == "attachment"
                || answer.Content.ContentType!.MediaType!.EndsWith("json", StringComparison.Ordinal), "a file would be shown, not saved");
        }

        NothingIsWrong();
        Assert.Equal(before, Changes);
    }

    [Theory, InlineData("producer"), InlineData("body")]
    public async Task An_outsider_never_reaches_the_data_of_another_by_page_api_or_download(string person)
    {
        var (visitor, other) = (await shared.As(person), Market.Other);
        var before = Changes;
        string[] secrets = [Market.Secret, "RIVAL", other.NetEur.ToString("N2", CultureInfo.InvariantCulture), other.NetEur.ToString(CultureInfo.InvariantCulture)];
        foreach (var route in Routes.Where(route => !route.IsOpen() && (!route.Posts || route.Names(other))))
        {
            var answer = await route.Send(visitor, other);
            answer = route.Names(other) && answer.Status == HttpStatusCode.Found ? await visitor.Get(answer.Location) : answer;
            Expect(route, answer, !route.Names(other) || answer.Status is HttpStatusCode.NotFound or HttpStatusCode.Forbidden);
            Expect(route, answer, !secrets.Concat(route.Names(other) ? [] : [other.Unit, other.Values["number"]]).Any(answer.Text.Contains), "it discloses another's data");
            if (!route.Posts && !route.Names(other))
            {
                var filtered = await visitor.Get($"{route.Address(other)}&unit={other.Unit}&show=all&q=OTHER");
                Expect(route, filtered, !secrets.Append(other.Values["number"]).Any(filtered.Text.Contains), "a filter discloses another's data");
            }
        }

        NothingIsWrong();
        Assert.Equal(before, Changes);
    }

    [Theory]
    [InlineData("/months/{month}"), InlineData("/units"), InlineData("/runs/{run}"), InlineData("/substitutes"), InlineData("/objections?show=all")]
    [InlineData("/declarations/{declaration}"), InlineData("/registry/unit")]
    public async Task Staff_see_the_secrets_that_the_walk_looks_for_and_typed_markup_as_text(string address)
    {
        var clerk = await shared.As("clerk");
        Assert.Contains(Market.Secret, (await clerk.Get(Requests.Fill(address, Market.Other))).TextOf("main"));
        Assert.Contains(Market.Markup, (await clerk.Get(Requests.Fill(address, Market.Own))).TextOf("main"));
    }

    [Fact]
    public async Task A_run_that_was_not_issued_is_hidden_from_its_own_producer()
    {
        Assert.Equal(HttpStatusCode.OK, (await (await shared.As("clerk")).Get($"/runs/{Market.EngineRun}")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await (await shared.As("producer")).Get($"/runs/{Market.EngineRun}")).Status);
    }

    void Expect(Route route, Answer answer, bool holds, string? what = null) => wrong.AddRange(holds ? [] : [$"{route}: {what ?? $"{answer.Status}"}"]);

    void NothingIsWrong() => Assert.True(wrong.Count == 0, $"{string.Join('\n', wrong)}\n{Market.Served.Log}");
}
