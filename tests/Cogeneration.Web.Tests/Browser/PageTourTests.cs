using Cogeneration.Operations;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Runs;
using Cogeneration.Settlement.Statements;
using Cogeneration.Web.LongWork;
using Cogeneration.Web.Tests.Walk;
using Microsoft.Playwright;

namespace Cogeneration.Web.Tests.Browser;

[Collection(nameof(SharedMarket))]
public class PageTourTests(SharedMarket shared)
{
    /// <summary>Greek on a telephone has the longest words in the least room. The other views are walked when pictures are asked for.</summary>
    static readonly (string Language, int Width)[] Views =
        Pictures.Folder is null ? [("el", 390)] : [.. Pictures.Languages.SelectMany(language => new[] { (language, 390), (language, 1440) })];

    [Fact]
    public async Task Every_page_fits_its_window_and_reports_no_error()
    {
        await using var chromium = await Chromium.Start();
        foreach (var visit in Tour.Of(shared.Market).Index().GroupBy(stop => stop.Item.Person, stop => ($"full-{stop.Index:00}", stop.Item.Address)))
        {
            await Visit(chromium, await chromium.SignedIn(shared.Market.Served, visit.Key), visit);
        }

        await using var empty = await new Served().Start();
        Users.Add(empty.Central, Actor.Central, new Account("first", [Role.Administrator, Role.Settlement]), Served.Password);
        var page = await chromium.SignedIn(empty, "first");
        var lists = Tour.Pages(empty).Where(route => !route.Names(shared.Market.Own) && route.Pattern != "/users/{account}");
        await Visit(chromium, page, lists.Select((route, index) => ($"empty-{index:00}", route.Address(shared.Market.Own))));
        empty.Central.Register(shared.Market.Own.Unit);
        var tabs = Tour.Pages(empty).Where(route => route.Pattern.StartsWith("/units/", StringComparison.Ordinal) || route.Pattern == "/months/{month}");
        await Visit(chromium, page, tabs.Select((route, index) => ($"empty-unit-{index:00}", route.Address(shared.Market.Own))));
        await VisitWork(chromium, page, empty);
        Assert.True(chromium.Errors.IsEmpty, string.Join('\n', chromium.Errors));

        // The browser itself reports the status of an error page, and must report nothing else.
        await Visit(chromium, page, [("error-404", "/runs/1"), ("error-422", "/download/months/2025-10/hourly.csv")]);
        Assert.All(chromium.Errors, error => Assert.Matches("responded with a status of (404|422)", error));
    }

    static async Task VisitWork(Chromium chromium, IPage page, Served served)
    {
        var (actor, outcome) = (Actor.WithEveryRole("first"), new TaskCompletionSource<object>());
        var job = served.Service<Desk>().Start(actor, new("Run all", "Υπολογισμός όλων"), "/", work =>
        {
            work.Report(new Progress(420, 1000, "CHP-01"));
            return outcome.Task.Result;
        });
        try
        {
            await Visit(chromium, page, [("work-progress", job.Address)]);
        }
        finally
        {
            outcome.SetResult(Runner.Run(served.Central, actor, Market.Month, RunKind.Initial));
        }

        await Assertions.Expect(page.Locator("table")).ToBeVisibleAsync();
        await Visit(chromium, page, [("work-report", job.Address)]);
    }

    static async Task Visit(Chromium chromium, IPage page, IEnumerable<(string Name, string Address)> stops)
    {
        foreach (var (language, width) in Views)
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.GotoAsync($"/language/{language}?back=/account");
            Assert.Equal(language, await page.Locator("html").GetAttributeAsync("lang"));
            foreach (var (name, address) in stops)
            {
                await page.GotoAsync(address);
                if (await page.EvaluateAsync<int>("document.fonts.ready.then(() => document.documentElement.scrollWidth)") is var reached && reached > width)
                {
                    chromium.Errors.Enqueue($"{address} in {language} is {reached} wide in a window of {width}");
                }

                await Pictures.Take(page, $"{language}-{width}-{name}");
            }
        }
    }
}
