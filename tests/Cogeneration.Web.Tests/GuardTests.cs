using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Accounts;
using Cogeneration.Web.Guards;

namespace Cogeneration.Web.Tests;

public class GuardTests
{
    [Fact]
    public async Task Over_https_every_answer_has_the_headers_and_every_cookie_is_secure()
    {
        await using var served = await new Served().WithUser("clerk", Role.Settlement).Start("https");
        var clerk = served.Nobody();
        Answer[] answers = [await clerk.Get("/sign-in"), await clerk.SignIn("clerk"), await clerk.Get("/units"), await clerk.Get("/nowhere"), await clerk.Get("/api/v1/units")];
        Assert.Equal([200, 302, 200, 404, 401], answers.Select(answer => (int)answer.Status));
        Assert.All(answers, answer =>
        {
            Assert.Matches("^default-src 'none';(?!.*(unsafe|\\*|http|data:))", answer.Headers.GetValues("Content-Security-Policy").Single());
            Assert.Equal("nosniff", answer.Headers.GetValues("X-Content-Type-Options").Single());
            Assert.True(answer.Headers.Contains("Strict-Transport-Security") && answer.Headers.CacheControl!.NoStore);
        });
        Assert.All(answers[..2].SelectMany(answer => answer.Headers.GetValues("Set-Cookie")), cookie => Assert.Contains("; secure;", cookie));
    }

    [Fact]
    public async Task Forms_need_their_token_bodies_have_a_limit_and_plain_http_is_for_loopback_only()
    {
        await using var served = await new Served("console: { maxUploadMb: 1, proxies: [127.0.0.1] }").WithUser("clerk", Role.Settlement).Start();
        var clerk = await served.As("clerk");
        var forged = await clerk.Send(HttpMethod.Post, "/account?handler=Token", new FormUrlEncodedContent([new("label", "forged"), new("days", "1")]));
        Assert.Equal((HttpStatusCode.BadRequest, "This could not be accepted"), (forged.Status, forged.TextOf("h1")));
        Assert.Single(ApiTokens.List(served.Central, Actor.Central, "clerk"));

        (string, InputFile) Upload(int bytes) => ("files", new InputFile("large.csv", new byte[bytes]));
        Assert.Equal(HttpStatusCode.Found, (await clerk.Post("/imports?handler=Preview", new() { ["zone"] = "athens" }, Upload(900_000))).Status);
        Assert.Equal("This is too large", (await clerk.Post("/imports?handler=Preview", [], Upload(1 << 20))).TextOf("h1"));
        Assert.Equal(413, (int)(await clerk.Post("/api/v1/imports", [], Upload(1 << 20))).Json["status"]!);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await served.Nobody().Post("/sign-in?handler=Password", [], Upload(Limits.MaxFormBytes))).Status);

        // The test plays the proxy, and only names a client: nothing is sent to that address.
        clerk.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.1");
        Assert.Contains("Use HTTPS", (await clerk.Get("/units")).Text);
        Assert.Equal(HttpStatusCode.OK, (await clerk.Get("/healthz")).Status);
        clerk.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        Assert.Equal(HttpStatusCode.OK, (await clerk.Get("/units")).Status);
    }

    [Fact]
    public async Task Too_many_sign_ins_or_requests_are_told_to_wait()
    {
        await using var served = await new Served("console: { requestsPerMinute: 30, signInsPerMinute: 2 }").Start();
        var visitor = served.Nobody();
        async Task<Answer> FirstRefusal(int within, Func<Task<Answer>> send)
        {
            var answer = await send();
            while (answer.Status != HttpStatusCode.TooManyRequests && --within > 0)
            {
                answer = await send();
            }

            Assert.Equal(TimeSpan.FromMinutes(1), answer.Headers.RetryAfter?.Delta);
            return answer;
        }

        // Twice the limit and one, in case a window ends on the way.
        Assert.Equal("Too many requests", (await FirstRefusal(5, () => visitor.SignIn("", ""))).TextOf("h1"));
        Assert.Equal(429, (int)(await FirstRefusal(61, () => visitor.Get("/api/v1/units"))).Json["status"]!);
    }

    [Fact]
    public async Task Faulty_settings_stop_the_start_with_all_their_faults()
    {
        await using var served = new Served("console: { maxUploadMB: 5, proxies: [proxy], openIdConnect: { authority: 'ftp://127.0.0.1' } }");
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => served.Start());
        Assert.All(["maxUploadMb", "an IP address", "https://", "'clientId' is missing"], text => Assert.Contains(text, refusal.Message));
    }
}
