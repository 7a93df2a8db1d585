using Cogeneration.Operations.Accounts;

namespace Cogeneration.Web.Tests;

public class OpenIdTests
{
    [Fact]
    public async Task Only_a_sound_token_for_someone_with_an_account_signs_in()
    {
        await using var provider = new IdentityProvider();
        await provider.Start();
        await using var served = await Serve(provider.Url, "email");
        Users.Add(served.Central, Actor.Central, new Account("clerk", [Role.Settlement]) { ExternalId = "clerk@example.org" }, password: null);

        async Task<string> Arrival(string? claim = null, object? value = null, int key = 7)
        {
            provider.Claims = new() { ["sub"] = "42", ["email"] = "clerk@example.org", ["email_verified"] = true, ["roles"] = "administrator", [claim ?? "other"] = value ?? "" };
            provider.SigningKey = key;
            var visitor = served.Nobody();
            var toProvider = await visitor.Get("/sign-in?handler=Provider&back=/units");
            var back = await visitor.Get((await visitor.Get(toProvider.Location)).Location);
            return $"{back.Location} {(await visitor.Get("/units")).Status} {(await visitor.Get("/users")).Status}";
        }

        Assert.Equal("/units OK Forbidden", await Arrival());
        Assert.Equal("/sign-in?failed=account Found Found", await Arrival("email", "stranger@example.org"));
        Assert.Equal("/sign-in?failed=account Found Found", await Arrival("email_verified", false));
        Assert.Equal("/sign-in?failed=provider Found Found", await Arrival("aud", "another client"));
        Assert.Equal("/sign-in?failed=provider Found Found", await Arrival("nonce", "of another sign-in"));
        Assert.Equal("/sign-in?failed=provider Found Found", await Arrival(key: 4));
        Assert.Equal("/sign-in?failed=provider", (await served.Nobody().Get("/sign-in/callback?code=once&state=made-up")).Location);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await served.Nobody().SignIn("clerk")).Status);
    }

    [Fact]
    public async Task A_provider_that_does_not_answer_as_one_leaves_local_accounts_working()
    {
        await using var provider = new IdentityProvider();
        await provider.Start();
        await using var served = (await Serve($"{provider.Url}/no-such-realm", "sub")).WithUser("clerk", Role.Settlement);
        Assert.Equal("/sign-in?failed=provider", (await served.Nobody().Get("/sign-in?handler=Provider")).Location);
        Assert.Equal("/", (await served.Nobody().SignIn("clerk")).Location);
    }

    static Task<Served> Serve(string authority, string claim) => new Served($$"""
        console:
          openIdConnect: { authority: "{{authority}}", clientId: {{IdentityProvider.Client}}, clientSecret: {{IdentityProvider.Secret}}, claim: {{claim}} }
        """).Start();
}
