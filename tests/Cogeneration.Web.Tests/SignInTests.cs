using Cogeneration.Central;
using Cogeneration.Operations.Accounts;
using Cogeneration.Terminal;

namespace Cogeneration.Web.Tests;

public class SignInTests
{
    [Fact]
    public async Task The_first_administrator_and_a_token_are_made_on_the_command_line()
    {
        await using var served = await new Served().Start();
        var visitor = served.Nobody();
        Assert.Contains("cogen-central user add", (await visitor.Get("/sign-in")).TextOf("main"));

        var password = (await Run(served, "user add Admin --role administrator")).Out.Split("Password")[1].Trim();
        Assert.Equal("/", (await visitor.SignIn("admin", password)).Location);
        Assert.Equal(HttpStatusCode.OK, (await visitor.Get("/users")).Status);

        Assert.Equal(HttpStatusCode.Unauthorized, (await visitor.Get("/api/v1/units")).Status);
        visitor.Token = (await Run(served, "token add admin --label script")).Out.Trim();
        Assert.Equal(HttpStatusCode.OK, (await visitor.Get("/api/v1/units")).Status);
        Assert.DoesNotContain(visitor.Token, (await Run(served, "token list --json")).Out);
        Assert.Equal(0, (await Run(served, "token revoke 1")).ExitCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await visitor.Get("/api/v1/units")).Status);

        Assert.Contains("only administrator", (await Run(served, "user change admin --disabled true")).Error);
        Assert.Contains("12 to 200", (await Run(served, "user password admin --password-stdin", "short\n")).Error);
        Assert.Equal(0, (await Run(served, "user password admin --password-stdin", $"{Served.Password}\r\n")).ExitCode);
        Assert.Equal(HttpStatusCode.Found, (await visitor.Get("/users")).Status);
        Assert.Equal("/", (await visitor.SignIn("admin")).Location);
        Assert.Equal(2, (await Run(served, "user add other --role king")).ExitCode);
        Assert.Contains("nowhere to go", (await Run(served, "alerts test")).Error);
    }

    [Fact]
    public async Task A_session_opens_only_pages_and_ends_on_the_server_when_its_owner_signs_out()
    {
        await using var served = await new Served().WithUser("clerk", Role.Settlement).Start();
        var (clerk, script) = (served.Nobody(), served.Nobody());
        var (wrong, unknown) = (await clerk.SignIn("clerk", "not the password"), await clerk.SignIn("nobody"));
        Assert.Equal((HttpStatusCode.UnprocessableEntity, wrong.TextOf("[role=alert]")), (unknown.Status, unknown.TextOf("[role=alert]")));
        Assert.DoesNotContain("not the password", wrong.Text);

        Assert.Equal("/", (await clerk.SignIn("clerk", query: "&back=//elsewhere.invalid/")).Location);
        var signedIn = await clerk.SignIn("CLERK", query: "&back=/units");
        Assert.Equal("/units", signedIn.Location);
        var cookie = signedIn.Headers.GetValues("Set-Cookie").Single(header => header.StartsWith("cogen-session=", StringComparison.Ordinal));
        Assert.EndsWith("path=/; samesite=lax; httponly", cookie);

        script.Token = ApiTokens.Create(served.Central, Actor.Central, "clerk", "script").Secret;
        Assert.Equal(HttpStatusCode.Found, (await script.Get("/units")).Status);
        script.Http.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        Assert.Equal(HttpStatusCode.OK, (await script.Get("/units")).Status);
        await clerk.Post("/account?handler=SignOut", []);
        Assert.Equal(HttpStatusCode.Found, (await script.Get("/units")).Status);
    }

    static async Task<Outcome> Run(Served served, string line, string input = "")
    {
        using StringWriter output = new(), error = new();
        var around = new Surroundings(output, error, served.Clock) { In = new StringReader(input) };
        return new Outcome(await CentralProgram.RunAsync([.. line.Split(' '), "--data", served.Folder], around), output.ToString(), error.ToString());
    }
}
