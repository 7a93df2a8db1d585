using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Cogeneration.Web.Tests.Browser;

/// <summary>Debian's Chromium, able to reach nothing but loopback. It notes every error that a page reports.</summary>
sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public ConcurrentQueue<string> Errors { get; } = new();

    public static async Task<Chromium> Start()
    {
        var path = Peer.Program("chromium", "chromium");
        var playwright = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout((float)Eventually.Deadline.TotalMilliseconds);
        return new Chromium(playwright, await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            ],
        }));
    }

    /// <summary>A window of its own, signed in with the keyboard alone.</summary>
    public async Task<IPage> SignedIn(Served served, string name)
    {
        var context = await browser.NewContextAsync(new() { BaseURL = served.Url, Locale = "en-GB", ViewportSize = new() { Width = 1440, Height = 900 } });
        context.SetDefaultTimeout((float)Eventually.Deadline.TotalMilliseconds);
        var page = await context.NewPageAsync();
        page.Console += (_, message) => Note(message.Type == "error" ? $"{page.Url}: {message.Text}" : null);
        page.PageError += (_, error) => Note($"{page.Url}: {error}");
        page.Request += (_, request) => Note(request.Url.StartsWith(served.Url, StringComparison.Ordinal) ? null : $"{page.Url} asked for {request.Url}");
        page.Dialog += (_, dialog) =>
        {
            Note(dialog.Type == "confirm" ? null : $"{page.Url} ran a script that a user typed");
            _ = dialog.AcceptAsync();
        };
        await page.GotoAsync("/");
        await Pictures.Take(page, "sign-in");
        await page.GetByLabel("User name").FocusAsync();
        await page.Keyboard.TypeAsync(name);
        await page.Keyboard.PressAsync("Tab");
        var password = page.Locator("input[type=password]");
        await Assertions.Expect(password).ToBeFocusedAsync();
        await password.FillAsync(Served.Password);
        await password.PressAsync("Enter");

        // This looks again and again. Waiting for the navigation's event can miss one that comes as the wait begins.
        await Assertions.Expect(page).ToHaveURLAsync(new Regex("/months/[^/]+$"));
        await page.WaitForLoadStateAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    void Note(string? error)
    {
        if (error is not null)
        {
            Errors.Enqueue(error);
        }
    }
}
