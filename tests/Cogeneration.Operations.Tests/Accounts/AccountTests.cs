using Cogeneration.Core.Faults;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Tests.Accounts;

public class AccountTests
{
    const string Password = "correct horse battery";

    static readonly Account Clerk = new("clerk", [Role.Settlement]);

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void Wrong_passwords_lock_an_account_for_a_while_even_when_sent_at_once(Store store)
    {
        using var test = new TestCentral(store);
        Users.Add(test.Central, TestCentral.Admin, Clerk, Password);
        Parallel.For(0, Lockout.Attempts + 2, _ => Assert.Null(Sessions.Start(test.Central, "clerk", "a wrong guess")));

        Assert.Equal(Lockout.Attempts, AuditLog.List(test.Central, TestCentral.Admin).Count(entry => entry.Detail.Contains("wrong password")));
        Assert.Equal(test.Central.Now + Lockout.Length, Users.Get(test.Central, TestCentral.Admin, "clerk").LockedUntil);
        Assert.Null(Sessions.Start(test.Central, "clerk", Password));
        test.Clock.Advance(Lockout.Length.ToTimeSpan());
        var secret = Sessions.Start(test.Central, " Clerk ", Password)!;
        Assert.Equal("clerk", Sessions.ActorOf(test.Central, secret)?.Name);
        test.Clock.Advance(Sessions.Lifetime.ToTimeSpan());
        Assert.Null(Sessions.ActorOf(test.Central, secret));
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_token_follows_its_account_and_ends_with_it_or_by_itself(Store store)
    {
        using var test = new TestCentral(store);
        var central = test.Central;
        Users.Add(central, TestCentral.Admin, Clerk with { ExternalId = "42" }, null);
        var (session, day, year) = (Sessions.StartExternal(central, "42")!, Token(1), Token(365));
        NewToken Token(int days) => ApiTokens.Create(central, TestCentral.Clerk, "clerk", "script", days);

        Assert.Throws<ForbiddenException>(() => ApiTokens.Create(central, TestCentral.Approver, "clerk", "borrowed"));
        Assert.Throws<ForbiddenException>(() => ApiTokens.List(central, TestCentral.Approver, null));
        Assert.Throws<NotFoundException>(() => ApiTokens.Revoke(central, TestCentral.Approver, day.Token.Id));
        Users.Change(central, TestCentral.Admin, Clerk with { Roles = [Role.Approver], ExternalId = "42" });
        Assert.Equal([Role.Approver], ApiTokens.ActorOf(central, day.Secret)!.Roles);
        Assert.Equal([Role.Approver], Sessions.ActorOf(central, session)!.Roles);

        Users.Change(central, TestCentral.Admin, Clerk with { Disabled = true, ExternalId = "42" });
        Assert.Null(ApiTokens.ActorOf(central, year.Secret));
        Assert.Null(Sessions.StartExternal(central, "42"));
        Users.Change(central, TestCentral.Admin, Clerk with { ExternalId = "42" });
        Assert.Null(Sessions.ActorOf(central, session));

        test.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal((null, "clerk"), (ApiTokens.ActorOf(central, day.Secret)?.Name, ApiTokens.ActorOf(central, year.Secret)?.Name));
        Assert.Equal(central.Now, ApiTokens.List(central, TestCentral.Admin, null)[0].UsedAt);
        Assert.DoesNotContain(central.Database.Read(sql => sql.List<string>("SELECT hash FROM api_tokens")), year.Secret.Contains);
    }

    [Fact]
    public void A_producer_sees_a_unit_on_the_days_on_which_the_registry_says_that_it_held_it()
    {
        using var test = new TestCentral().WithExamples();
        Users.Add(test.Central, TestCentral.Admin, new Account("producer", [Role.Producer]) { Party = "EXAMPLE-ENERGY" }, null);
        var secret = ApiTokens.Create(test.Central, TestCentral.Admin, "producer", "script").Secret;
        test.Enter(test.Entry<Unit>("CHP-01") with { From = test.Central.Today.PlusDays(1), Producer = "EXAMPLE-GREENHOUSES" });
        var (actor, today) = (ApiTokens.ActorOf(test.Central, secret)!, test.Central.Today);
        Assert.Equal(["CHP-01"], actor.Units);
        Assert.Equal((true, false), (actor.Sees("CHP-01", today), actor.Sees("CHP-01", today.PlusDays(1))));
    }

    [Fact]
    public void A_faulty_account_is_refused_with_every_field_that_is_wrong()
    {
        using var test = new TestCentral();
        var account = new Account("cogen-central", [Role.Producer, Role.Approver]) { Email = "a@example.org\r\nBcc: b@example.org", Party = "NOBODY", FullName = "\0" };
        var refusal = Assert.Throws<RefusedException>(() => Users.Add(test.Central, TestCentral.Admin, account, "aaaaaaaaaaaaaaaa"));
        Assert.Equal(["password", "name", "fullName", "email", "roles", "party"], refusal.Faults.Select(fault => fault.Where));
        Assert.Throws<ForbiddenException>(() => Users.Add(test.Central, TestCentral.Clerk, Clerk, null));
        Assert.False(Users.Any(test.Central));
    }
}
