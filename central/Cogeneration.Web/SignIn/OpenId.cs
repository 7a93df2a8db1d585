using System.Security.Claims;
using Cogeneration.Operations.Accounts;
using Cogeneration.Web.Guards;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Cogeneration.Web.SignIn;

/// <summary>The code flow with PKCE. The provider says who someone is; only an account here gives them a role.</summary>
static class OpenId
{
    public const string Scheme = "openid";

    public static void Configure(OpenIdConnectOptions options, OpenIdSettings provider)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (provider.Authority.AbsoluteUri, provider.ClientId, provider.ClientSecret);
        (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        (options.SignInScheme, options.CallbackPath, options.MapInboundClaims) = (Identity.SessionScheme, "/sign-in/callback", false);
        (options.RemoteSignOutPath, options.SignedOutCallbackPath) = (PathString.Empty, PathString.Empty);
        (options.RequireHttpsMetadata, options.DisableTelemetry) = (!provider.Authority.IsLoopback, true);
        options.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !provider.Authority.IsLoopback };

        // The browser and the provider live by the wall clock, whichever clock central runs on.
        options.TimeProvider = TimeProvider.System;
        options.Scope.Add("email");
        Cookies.Shape(options.NonceCookie);
        Cookies.Shape(options.CorrelationCookie);
        options.Events.OnTicketReceived = ticket => Admit(ticket, provider.Claim);
        options.Events.OnRemoteFailure = failure => Refuse(failure, "provider");
    }

    static Task Admit(TicketReceivedContext ticket, string claim)
    {
        var central = ticket.HttpContext.Central();

        // Many providers let people type any address.
        var vouched = claim != "email" || string.Equals(ticket.Principal?.FindFirstValue("email_verified"), "true", StringComparison.OrdinalIgnoreCase);
        if (!vouched || ticket.Principal?.FindFirstValue(claim) is not { } identity || Sessions.StartExternal(central, identity) is not { } secret)
        {
            return Refuse(ticket, "account");
        }

        ticket.Principal = Identity.OfSession(central, secret);
        return Task.CompletedTask;
    }

    static Task Refuse(HandleRequestContext<RemoteAuthenticationOptions> context, string cause)
    {
        context.Response.Redirect($"/sign-in?failed={cause}");
        context.HandleResponse();
        return Task.CompletedTask;
    }
}
