using System.Globalization;
using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Web.Tests.Walk;

/// <summary>The secret unit passes from its producer to a buyer on 1 December, and it is now the 9th.</summary>
public class SoldUnitWalkTests
{
    const string Bought = "Acquired";

    static readonly MarketMonth December = new(2025, 12);

    /// <summary>The parameters that name one record, as against the unit.</summary>
    static readonly string[] Records = ["run", "number", "hash", "file", "declaration"];

    readonly List<string> wrong = [];

    [Fact]
    public async Task Seller_and_buyer_each_reach_their_own_time_and_nothing_of_the_others_by_page_api_or_download()
    {
        Belongings buyers = null!;
        var market = await Market.Open(unsold => buyers = Sell(unsold));
        await using var served = market.Served;
        var sellers = market.Other;
        var (seller, buyer) = (await served.As("seller"), await served.As("buyer"));
        var routes = Route.Of(served).FindAll(route => !route.IsOpen() && route.Admits("producer") && (!route.Posts || route.Names(sellers)));
        string[] ofSeller =
        [
            Market.Secret, "RIVAL", sellers.Values["number"], .. Listings(sellers),
            sellers.NetEur.ToString("N2", CultureInfo.InvariantCulture), sellers.NetEur.ToString(CultureInfo.InvariantCulture),
        ];
        string[] ofBuyer = [Bought, "BUYER", .. Listings(buyers), "987.65"];

        await Reaches(seller, sellers, routes, ofBuyer);
        await Reaches(buyer, buyers, routes.FindAll(route => !Has(route, "run", "number")), ofSeller);
        await IsKeptFrom(buyer, sellers, routes, ofSeller);
        await IsKeptFrom(seller, buyers, routes.FindAll(route => !Has(route, "run", "number")), ofBuyer);

        Assert.True(wrong.Count == 0, $"{string.Join('\n', wrong)}\n{served.Log}");
        Assert.Contains(sellers.Values["number"], (await seller.Get("/api/v1/statements")).Text);
        Assert.Contains(Market.Secret, (await seller.Get($"/units/{sellers.Unit}")).TextOf("h1"));
        Assert.Contains("987.65", (await buyer.Get($"/units/{sellers.Unit}/terms")).Text);
        Assert.Contains(Listings(buyers)[0], (await buyer.Get($"/units/{sellers.Unit}/files")).Text);
        Assert.Contains(Listings(buyers)[1], (await buyer.Get($"/api/v1/units/{sellers.Unit}/files")).Text);
        Assert.Equal(
            (await buyer.Get($"/units/{sellers.Unit}?handler=Series&month={December}")).Text,
            (await buyer.Get($"/units/{sellers.Unit}?handler=Series&month={Market.Month}")).Text);
    }

    /// <summary>How a page and the API list a file. Its bare hash is no secret, since the next file of the chain names it.</summary>
    static string[] Listings(Belongings of) => [$"/documents/{of.Values["hash"]}", $"\"hash\":\"{of.Values["hash"]}\""];

    static bool Has(Route route, params string[] parameters) => parameters.Any(name => Requests.Template(route).Contains($"{{{name}}}", StringComparison.Ordinal));

    static Belongings Sell(Market market)
    {
        var (central, code, day) = (market.Served.Central, market.Other.Unit, new LocalDate(2025, 12, 12));
        var registry = Registries.OfUnit(central, Actor.Central, code);
        var unit = registry.All<Unit>(code).Single();
        Registrar.Enter(
            central,
            Actor.Central,
            registry.All<Producer>("RIVAL").Single() with { Code = "BUYER", Name = Bought },
            unit with
            {
                From = December.FirstDay,
                Producer = "BUYER",
                Name = Bought,
                Attestations = [.. unit.Attestations.Select(attestation => attestation with { Body = "BODY" })],
            },
            new Tariff { From = December.FirstDay, Unit = code, EurPerMwh = 987.65m });
        market.Served.WithUser("seller", Role.Producer, "RIVAL").WithUser("buyer", Role.Producer, "BUYER").Clock.Advance(TimeSpan.FromDays(30));
        var edge = market.Edges[code];
        Assert.True(PlantIntake.Receive(central, code, edge.Interim(edge.Hour(December.Start)).Bytes).Accepted);
        var table = new InputFile($"{Bought}.csv", "start,heating_value\n2025-12-02T00:00:00Z,10.5\n"u8.ToArray());
        Importer.Import(central, Actor.Central, [table], new ImportOptions { Unit = code }).ThrowIfRefused();
        var declaration = new Declaration(day, DeclarationDesk.Form(central, Actor.Central, code, day).Periods) { Evidence = Bought };
        var values = new Dictionary<string, string>(market.Other.Values)
        {
            ["month"] = $"{December}",
            ["day"] = day.ToIsoText(),
            ["hash"] = edge.Last!.Hash,
            ["file"] = $"{ImportLog.List(central, Actor.Central, code)[0].Id}",
            ["declaration"] = $"{DeclarationDesk.Submit(central, Actor.Central, code, declaration, new InputFile("evidence.txt", Encoding.UTF8.GetBytes(Bought))).Id}",
        };
        return market.Other with { Values = values };
    }

    async Task Reaches(Visitor visitor, Belongings own, List<Route> routes, string[] secrets)
    {
        foreach (var route in routes.Where(route => !route.Posts))
        {
            var answer = await route.Send(visitor, own);
            Note(route, answer, answer.Status is HttpStatusCode.OK or HttpStatusCode.Found, secrets);
        }
    }

    async Task IsKeptFrom(Visitor visitor, Belongings others, List<Route> routes, string[] secrets)
    {
        foreach (var route in routes.Where(route => !route.Posts || route.Pattern != "/units/{unit}/files"))
        {
            var answer = await route.Send(visitor, others);
            answer = answer.Status == HttpStatusCode.Found ? await visitor.Get(answer.Location) : answer;
            var isDated = route.Pattern.Contains("/units/{unit}/", StringComparison.Ordinal)
                && (route.Pattern.Contains("{month}", StringComparison.Ordinal) || route.Pattern.Contains("{day}", StringComparison.Ordinal)
                    || route.Pattern.EndsWith("/forecast", StringComparison.Ordinal));
            var holds = isDated || Has(route, Records) ? answer.Status == HttpStatusCode.NotFound
                : route.Posts ? answer.Status is HttpStatusCode.NotFound or HttpStatusCode.UnprocessableEntity
                : (int)answer.Status < 500;

            // A refusal repeats the number or the hash that was asked for.
            Note(route, answer, holds, [.. secrets.Where(secret => !Requests.Fill(Requests.Template(route), others).Contains(secret, StringComparison.Ordinal))]);
        }
    }

    void Note(Route route, Answer answer, bool holds, string[] secrets) =>
        wrong.AddRange(secrets.Where(answer.Text.Contains).Select(secret => $"{route} discloses {secret}").Concat(holds ? [] : [$"{route}: {answer.Status}"]));
}
