using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using Cogeneration.Central.Hosting;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Statements;
using Cogeneration.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Benchmarks;

/// <summary>Whole pages over loopback, for a clerk who has signed in, with every unit's month checked, run and issued.</summary>
sealed partial class ConsoleBenchmark : IBenchmark
{
    const double TargetMs = 300;
    const int WarmUps = 3;

    public string Name => "console";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var (units, requests, month) = (run.Quick ? 10 : 1000, run.Quick ? 3 : 40, ManyUnits.Month);
        using var folder = new TempFolder();
        using var central = Installation.Create(folder.PathOf("central"), new FakeTimeProvider((month.End + Duration.FromDays(5)).ToDateTimeOffset())).WithAuthority();
        ManyUnits.Seed(central, units, run.Log);
        MonthChecks.Run(central, Actor.Central, month);
        Runner.Run(central, Actor.Central, month, RunKind.Initial);
        if (Issuer.IssueMonth(central, Actor.Central, month).Count(outcome => outcome.IsNew) != units)
        {
            throw new InvalidOperationException("Not every unit was issued.");
        }

        var broker = BrokerSettings.Of(central) with { Listen = new IPEndPoint(IPAddress.Loopback, 0) };
        await using var host = await CentralHost.StartAsync(central, new ServeOptions { Urls = "http://127.0.0.1:0", Broker = broker, Log = run.Log });
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(host.Urls[0]) };
        await SignIn(central, http);
        return
        [
            await Time($"The month page, {units:N0} units", requests, http, _ => $"/months/{month}", $"{units:N0} / {units:N0}"),
            await Time($"A unit's page, {units:N0} units", requests, http, request => $"/units/{ManyUnits.Code((request * 37 % units) + 1)}?month={month}", "class=\"map\""),
        ];
    }

    static async Task SignIn(Installation central, HttpClient http)
    {
        var password = Passwords.Random();
        Users.Add(central, Actor.Central, new Account("clerk", [Role.Settlement]), password);
        var token = FormToken().Match(await http.GetStringAsync("/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("name", "clerk"), new("password", password), new("__RequestVerificationToken", token)]);
        (await http.PostAsync("/sign-in?handler=Password&back=/account", form)).EnsureSuccessStatusCode().Dispose();
    }

    static async Task<Comparison> Time(string work, int requests, HttpClient http, Func<int, string> address, string expected)
    {
        var times = new List<double>();
        for (var request = 0; request < WarmUps + requests; request++)
        {
            var start = Stopwatch.GetTimestamp();
            var page = await http.GetStringAsync(address(request));
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            if (!page.Contains(expected, StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"{address(request)} lacks '{expected}'.");
            }
        }

        var warm = times.Skip(WarmUps).Order().ToList();
        var (median, high) = (warm[warm.Count / 2], warm[(int)Math.Ceiling(warm.Count * 0.95) - 1]);
        return new Comparison(work, $"median {median:0} ms, 95th percentile {high:0} ms, first {times[0]:0} ms", "", "", $"95th percentile under {TargetMs} ms", high < TargetMs);
    }

    [GeneratedRegex("__RequestVerificationToken[^>]* value=\"([^\"]+)")]
    private static partial Regex FormToken();
}
