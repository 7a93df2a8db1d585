using System.Globalization;
using System.Threading.RateLimiting;
using Cogeneration.Web.SignIn;
using Microsoft.AspNetCore.Http.Features;

namespace Cogeneration.Web.Guards;

/// <summary>Limits on how often and how much anyone may send.</summary>
static class Limits
{
    public const string SignInPolicy = "sign-in";
    public const int MaxFormBytes = 512 << 10;

    const int WindowSeconds = 60;

    public static void AddLimits(this IServiceCollection services, ConsoleSettings settings)
    {
        services.Configure<FormOptions>(options => (options.MultipartBodyLengthLimit, options.ValueCountLimit) = (settings.MaxUploadBytes, 4096));
        services.AddRateLimiter(options =>
        {
            options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            options.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = WindowSeconds.ToString(CultureInfo.InvariantCulture);
                return ValueTask.CompletedTask;
            };
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                PerMinute(context.ActorOrNull() is { } actor ? $"account {actor.Name}" : AddressOf(context), settings.RequestsPerMinute));
            options.AddPolicy(SignInPolicy, context => HttpMethods.IsPost(context.Request.Method)
                ? PerMinute(AddressOf(context), settings.SignInsPerMinute)
                : RateLimitPartition.GetNoLimiter(""));
        });
    }

    /// <summary>Only someone who has signed in may upload. A length that is declared is refused before a byte of it is read.</summary>
    public static void UseSizeLimits(this WebApplication app, ConsoleSettings settings) => app.Use((context, next) =>
    {
        if (Problems.IsBeingShown(context))
        {
            return next(context);
        }

        var request = context.Request;
        var uploads = context.ActorOrNull() is not null && request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;
        var limit = uploads ? settings.MaxUploadBytes : MaxFormBytes;
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = limit;
        }

        return request.ContentLength > limit
            ? throw new BadHttpRequestException($"the request is larger than the limit of {limit:N0} bytes.", StatusCodes.Status413PayloadTooLarge)
            : request.QueryString.Value?.Contains("%00", StringComparison.Ordinal) == true
            ? throw new BadHttpRequestException("the address holds a NUL character.")
            : next(context);
    });

    static string AddressOf(HttpContext context) => $"address {context.Connection.RemoteIpAddress}";

    static RateLimitPartition<string> PerMinute(string key, int permits) => RateLimitPartition.GetFixedWindowLimiter(
        key, _ => new FixedWindowRateLimiterOptions { PermitLimit = permits, Window = TimeSpan.FromSeconds(WindowSeconds) });
}
