using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Cogeneration.Operations.Accounts;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Cogeneration.Web.SignIn;

sealed class TokenHandler(IOptionsMonitor<AuthenticationSchemeOptions> options, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, NullLoggerFactory.Instance, encoder)
{
    public const string Name = "Bearer";

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header) || !Name.Equals(header.Scheme, StringComparison.OrdinalIgnoreCase)
            || ApiTokens.ActorOf(Context.Central(), header.Parameter ?? "") is not { } actor)
        {
            return Task.FromResult(AuthenticateResult.NoResult());
        }

        Context.Features.Set(actor);
        var principal = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, actor.Name)], Name));
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(principal, Name)));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = Name;
        return base.HandleChallengeAsync(properties);
    }
}
