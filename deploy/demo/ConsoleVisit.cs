using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;

namespace Cogeneration.Demo;

/// <summary>Keeps the console up, with a user of each role, while the plants run on at the pace of real time.</summary>
static class ConsoleVisit
{
    static readonly Account[] Accounts =
    [
        new("admin", [Role.Administrator, Role.Settlement]),
        new("clerk", [Role.Settlement]),
        new("approver", [Role.Approver]),
        new("producer", [Role.Producer]) { Party = ExampleRegistry.Producer },
        new("inspector", [Role.CertificationBody]) { Party = ExampleRegistry.Body },
    ];

    public static async Task HoldAsync(Chain chain, TextWriter notices, CancellationToken stop)
    {
        var password = Passwords.Random();
        foreach (var account in Accounts)
        {
            Users.Add(chain.Central, Actor.Central, account, password);
        }

        notices.WriteLine($"\nConsole:   {chain.Url}\nUsers:     {string.Join(", ", Accounts.Select(account => account.Name))}\nPassword:  {password}\nCtrl+C ends the demo.");
        try
        {
            using var seconds = new PeriodicTimer(TimeSpan.FromSeconds(1));
            while (await seconds.WaitForNextTickAsync(stop))
            {
                await chain.RunUntilAsync(chain.Clock.Now() + Duration.FromSeconds(1), stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            notices.WriteLine("The demo has ended.");
        }
    }
}
