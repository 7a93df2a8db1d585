using Microsoft.Playwright;

namespace Cogeneration.Web.Tests.Browser;

/// <summary>With COGEN_SCREENSHOTS set to a folder, the browser tests leave a picture of each page there, for a person to look at.</summary>
static class Pictures
{
    public static string? Folder { get; } = Environment.GetEnvironmentVariable("COGEN_SCREENSHOTS");

    /// <summary>COGEN_SCREENSHOTS_LANGUAGE, <c>el</c> or <c>en</c>, leaves out the other.</summary>
    public static string[] Languages { get; } = Environment.GetEnvironmentVariable("COGEN_SCREENSHOTS_LANGUAGE") is { } only ? [only] : ["el", "en"];

    public static Task Take(IPage page, string name) =>
        Folder is null ? Task.CompletedTask : page.ScreenshotAsync(new() { Path = Path.Combine(Folder, $"{name}.png"), FullPage = true });
}
