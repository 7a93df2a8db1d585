using System.Security.Claims;
using Cogeneration.Operations.Accounts;
using Cogeneration.Web.Api;
using Cogeneration.Web.Guards;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Cogeneration.Web.SignIn;

/// <summary>Who is asking. Pages take only the session cookie and the API only a token, so no other site can make a browser call the API.</summary>
static class Identity
{
    public const string SessionScheme = "session";

    const string ByPath = "by-path";
    const string SecretClaim = "secret";

    public static void AddSignIn(this IServiceCollection services, ConsoleSettings settings)
    {
        services.AddAuthorization();
        var schemes = services.AddAuthentication(ByPath)
            .AddPolicyScheme(ByPath, null, options => options.ForwardDefaultSelector = context => context.IsApi() ? TokenHandler.Name : SessionScheme)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.Name, null)
            .AddCookie(SessionScheme, options =>
            {
                Cookies.Shape(options.Cookie, "cogen-session");
                (options.LoginPath, options.ReturnUrlParameter, options.SlidingExpiration) = ("/sign-in", "back", false);
                options.TimeProvider = TimeProvider.System;
                options.Events.OnValidatePrincipal = Validate;
                options.Events.OnRedirectToLogin = redirect =>
                {
                    redirect.Response.Redirect(redirect.RedirectUri);
                    return Task.CompletedTask;
                };
            });
        if (settings.OpenId is { } provider)
        {
            schemes.AddOpenIdConnect(OpenId.Scheme, options => OpenId.Configure(options, provider));
        }
    }

    public static Installation Central(this HttpContext context) => context.RequestServices.GetRequiredService<Installation>();

    public static Actor? ActorOrNull(this HttpContext context) => context.Features.Get<Actor>();

    public static Actor Actor(this HttpContext context) => context.ActorOrNull() ?? throw new ForbiddenException("sign in first.");

    /// <summary>The name binds anti-forgery tokens to the person.</summary>
    public static ClaimsPrincipal OfSession(Installation central, string secret) =>
        new(new ClaimsIdentity([new Claim(SecretClaim, secret), new Claim(ClaimTypes.Name, Sessions.ActorOf(central, secret)?.Name ?? "")], SessionScheme));

    public static Task SignOut(HttpContext context)
    {
        if (context.User.FindFirstValue(SecretClaim) is { } secret)
        {
            Sessions.End(context.Central(), secret);
        }

        return context.SignOutAsync(SessionScheme);
    }

    static Task Validate(CookieValidatePrincipalContext cookie)
    {
        if (cookie.Principal?.FindFirstValue(SecretClaim) is { } secret && Sessions.ActorOf(cookie.HttpContext.Central(), secret) is { } actor)
        {
            cookie.HttpContext.Features.Set(actor);
        }
        else
        {
            cookie.RejectPrincipal();
        }

        return Task.CompletedTask;
    }
}
