using System.Globalization;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Statements;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Cogeneration.Web.Tests.Browser;

public class MonthInBrowserTests
{
    [Fact]
    public async Task Two_people_close_a_month_from_import_to_pdf_without_a_console_error()
    {
        // The repair gives the hour its true fuel again, and so the month the worked example's own amount.
        var inputs = SuppliedMonth.Case("settlement/worked-example");
        const decimal NetEur = 3_998_400.00m - 19_992.00m;
        await using var served = await new Served().WithUser("clerk", Role.Settlement).WithUser("approver", Role.Approver).Start();
        served.Central.Deliver(served.Central.AddPlant(inputs.Terms), [.. inputs.Hours.Select((hour, index) => index != 100 ? hour : WithoutFuel(hour))]);
        await using var chromium = await Chromium.Start();
        var clerk = await chromium.SignedIn(served, "clerk");
        var month = $"/months/{inputs.Terms.Month}";

        await clerk.GotoAsync(month);
        await Link(clerk, "Import").ClickAsync();
        await clerk.GetByLabel("Files or zips").SetInputFilesAsync(
            SuppliedMonth.Tables(inputs).Select(file => new FilePayload { Name = file.Name, MimeType = "text/csv", Buffer = file.Bytes }));
        await Expect(clerk.Locator(".drop output")).ToContainTextAsync("balancing.csv");
        await Button(clerk, "Preview").ClickAsync();
        await Expect(clerk.GetByText("Nothing has been stored yet.")).ToBeVisibleAsync();
        await Pictures.Take(clerk, "flow-preview");
        await Button(clerk, "Import these files").ClickAsync();
        await Link(clerk, "Go to the month").ClickAsync();

        await Button(clerk, "Check the data").ClickAsync();
        await clerk.GetByRole(AriaRole.Row, new() { Name = "Unreliable" }).GetByRole(AriaRole.Link, new() { Name = "Repair" }).ClickAsync();
        await clerk.GetByLabel("Method").SelectOptionAsync("documented");
        await clerk.GetByLabel("kWh in each hour").FillAsync("400000");
        await clerk.GetByLabel("Reason").FillAsync("From the gas supplier's hourly report.");
        await Button(clerk, "Propose").ClickAsync();
        await Expect(clerk.GetByText("Awaits approval")).ToBeVisibleAsync();

        var approver = await chromium.SignedIn(served, "approver");
        await approver.GotoAsync(month);
        await Link(approver, "Decide on substitutes").PressAsync("Enter");
        await approver.GetByRole(AriaRole.Checkbox).PressAsync("Space");
        await Pictures.Take(approver, "flow-approval");
        await Button(approver, "Approve").PressAsync("Enter");
        await Expect(approver.GetByText("Decisions recorded: 1.")).ToBeVisibleAsync();

        await clerk.GotoAsync(month);
        await Button(clerk, "Check all").ClickAsync();
        await Expect(clerk.GetByText("Unreliable hours: 0.")).ToBeVisibleAsync();
        await Pictures.Take(clerk, "flow-checks");
        await Link(clerk, "Back").ClickAsync();
        await Button(clerk, "Run").ClickAsync();
        await Expect(clerk.Locator("tr.sum").Last).ToContainTextAsync(NetEur.ToString("N2", CultureInfo.InvariantCulture));
        await Expect(clerk.GetByText("1 in place of signed values")).ToBeVisibleAsync();
        await Button(clerk, "Issue the statement").ClickAsync();
        await Expect(clerk.GetByRole(AriaRole.Status)).ToContainTextAsync("is issued");
        var download = await clerk.RunAndWaitForDownloadAsync(() => Link(clerk, "Download PDF").ClickAsync());

        var statement = Assert.Single(StatementLog.List(served.Central, Actor.Central));
        Assert.Equal((NetEur, "clerk"), (statement.NetEur, statement.IssuedBy));
        var pdf = await ChildProcess.Run(Peer.Program("pdftotext", "poppler-utils"), await download.PathAsync(), "-");
        Assert.All([statement.Number, "3,978,408.00", "approver"], text => Assert.Contains(text, pdf.Out));

        await Link(clerk, inputs.Terms.Unit).ClickAsync();
        await Expect(clerk.Locator("#charts canvas")).ToHaveCountAsync(3);
        await Expect(clerk.Locator(".map .substituted")).ToHaveCountAsync(1);
        await Button(clerk, "Zoom in").PressAsync("Enter");
        await Expect(clerk.Locator("#charts")).ToHaveAttributeAsync("data-hours-shown", "289");
        Assert.Empty(chromium.Errors);
    }

    static SecondaryHour WithoutFuel(SecondaryHour hour) => hour with
    {
        Quantities = [.. hour.Quantities.Select(value => value.Name == SecondaryQuantity.Fuel ? value with { Kwh = 1234, Reliable = false } : value)],
    };

    static ILocator Link(IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
}
