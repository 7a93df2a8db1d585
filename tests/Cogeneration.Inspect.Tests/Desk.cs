using Cogeneration.Documents.Keys;
using Cogeneration.Terminal;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Inspect.Tests;

/// <summary>An inspector's machine: a folder to work in, a clock, and a trust folder with the test authority and the test body.</summary>
sealed class Desk : IDisposable
{
    public Desk() => TrustOnly(TestParties.Authority.Certificate, TestParties.Body.Certificate);

    public TempFolder Temp { get; } = new();

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 4, 20, 9, 0, 0, TimeSpan.Zero));

    public string Trust => Temp.PathOf("trust");

    public string Typed { get; set; } = "";

    public void TrustOnly(params Certificate[] certificates)
    {
        Array.ForEach(Directory.CreateDirectory(Trust).GetFiles(), file => file.Delete());
        Array.ForEach(certificates, certificate => Temp.Write($"trust/{certificate.Fingerprint}.pem", certificate.Pem));
    }

    public async Task<Outcome> Run(params string[] args)
    {
        var (output, error) = (new StringWriter { NewLine = "\n" }, new StringWriter { NewLine = "\n" });
        var code = await InspectProgram.RunAsync(args, new Surroundings(output, error, Clock) { In = new StringReader(Typed) });
        Assert.DoesNotContain("a defect in the program", error.ToString());
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public Task<Outcome> Verify(params string[] paths) => Run(["verify", .. paths, "--trust", Trust]);

    public Task<Outcome> Verify(params byte[][] files) => Verify([.. files.Select((bytes, index) => Temp.Write($"given-{index + 1}", bytes))]);

    public void Dispose() => Temp.Dispose();
}

static class OutcomeAssertions
{
    public static void IsVerified(this Outcome outcome, params string[] words) => Ends(outcome, 0, ["\nVerified.\n", .. words]);

    public static void Fails(this Outcome outcome, params string[] causes) => Ends(outcome, 1, ["NOT VERIFIED", .. causes]);

    /// <summary>With runs of spaces taken as one, so that the words may lie in the columns of a table.</summary>
    public static void Ends(this Outcome outcome, int exitCode, params string[] words)
    {
        var all = outcome.Out + outcome.Error;
        Assert.True(outcome.ExitCode == exitCode, $"Exit code {outcome.ExitCode}:\n{all}");
        var closed = string.Join(' ', all.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(words, expected => Assert.True(closed.Contains(expected, StringComparison.Ordinal), $"No '{expected}' in:\n{all}"));
    }
}
