using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Cogeneration.Web.Tests.Rig;

/// <summary>A small OpenID Connect provider on loopback. It insists on the client's secret and on PKCE, and vouches for whom the test says.</summary>
sealed class IdentityProvider : IAsyncDisposable
{
    public const string Client = "console";
    public const string Secret = "client secret";

    readonly WebApplication app;
    (string? Nonce, string? Challenge) asked;

    public IdentityProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        app = builder.Build();
        var key = TestKeys.Rsa(7).ExportParameters(includePrivateParameters: false);
        app.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = Url, authorization_endpoint = $"{Url}/authorize", token_endpoint = $"{Url}/token", jwks_uri = $"{Url}/keys" });
        app.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", kid = "1", n = Base64Url.EncodeToString(key.Modulus), e = Base64Url.EncodeToString(key.Exponent) } } });
        app.MapGet("/authorize", (HttpRequest request) =>
        {
            asked = (request.Query["nonce"], request.Query["code_challenge"]);
            return Results.Redirect($"{request.Query["redirect_uri"]}?code=once&state={request.Query["state"]}");
        });
        app.MapPost("/token", async (HttpRequest request) => Exchange(await request.ReadFormAsync()));
    }

    public string Url => app.Urls.Single();

    public Dictionary<string, object> Claims { get; set; } = [];

    public int SigningKey { get; set; } = 7;

    public Task Start() => app.StartAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    IResult Exchange(IFormCollection form)
    {
        var proof = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        var claims = new Dictionary<string, object> { ["nonce"] = asked.Nonce!, ["aud"] = Client, ["iss"] = Url }.Concat(Claims).GroupBy(claim => claim.Key);
        var token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Claims = claims.ToDictionary(same => same.Key, same => same.Last().Value),
            SigningCredentials = new(new RsaSecurityKey(TestKeys.Rsa(SigningKey)) { KeyId = "1" }, SecurityAlgorithms.RsaSha256),
        });
        return form["client_secret"] == Secret && proof == asked.Challenge
            ? Results.Json(new { id_token = token, access_token = "unused", token_type = "Bearer" })
            : Results.BadRequest(new { error = "invalid_grant" });
    }
}
