using System.Data.Common;
using System.Text.Json;
using Cogeneration.Web.Api;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Web.Guards;

/// <summary>RFC 9457 problem details, with every fault and where it is.</summary>
sealed record Problem(string Type, string Title, int Status, string? Detail, IReadOnlyList<Fault> Faults);

/// <summary>Turns every way of failing into a page, or under <c>/api/</c> into problem details. No stack trace leaves the program.</summary>
static partial class Problems
{
    public const string MediaType = "application/problem+json";

    public static void UseProblemAnswers(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/problem");
        app.Use(async (context, next) =>
        {
            try
            {
                await next(context);
            }
            catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
            {
                var (status, faults) = Explain(error, app.Logger);
                context.Response.Clear();
                context.Response.StatusCode = status;
                context.Items[typeof(Fault)] = faults;
            }

            if (context.IsApi() && context.Response is { StatusCode: >= 400, HasStarted: false })
            {
                await Write(context, context.Response.StatusCode, FaultsOf(context));
            }
        });
    }

    public static bool IsBeingShown(HttpContext context) => context.Features.Get<IStatusCodeReExecuteFeature>() is not null;

    public static IReadOnlyList<Fault> FaultsOf(HttpContext context) => context.Items[typeof(Fault)] as IReadOnlyList<Fault> ?? [];

    public static Task Write(HttpContext context, int status, IReadOnlyList<Fault> faults)
    {
        var detail = faults.Count > 0 ? string.Join('\n', faults) : status switch
        {
            StatusCodes.Status401Unauthorized => "send a token that is valid, as 'Authorization: Bearer TOKEN'.",
            StatusCodes.Status429TooManyRequests => "too many requests. Wait a minute.",
            _ => null,
        };
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail, faults), Json.Compact, MediaType);
    }

    public static (int Status, IReadOnlyList<Fault> Faults) Explain(Exception error, ILogger log)
    {
        switch (error)
        {
            case NotFoundException refusal:
                return (StatusCodes.Status404NotFound, refusal.Faults);
            case ForbiddenException refusal:
                return (StatusCodes.Status403Forbidden, refusal.Faults);
            case RefusedException refusal:
                return (StatusCodes.Status422UnprocessableEntity, refusal.Faults);
            case BadHttpRequestException { InnerException: JsonException json } bad:
                return (bad.StatusCode, [new Fault(json.Path ?? "", "the body is not the JSON that /api/v1/openapi.json describes: a value is missing or of the wrong form.")]);
            case BadHttpRequestException bad:
                return (bad.StatusCode, [new Fault("", bad.Message)]);
            case DbException:
                Failed(log, error);
                return (StatusCodes.Status503ServiceUnavailable, [new Fault("", "the database cannot be used at present. The server's log says why.")]);
            default:
                Failed(log, error);
                return (StatusCodes.Status500InternalServerError, [new Fault("", "a defect in the program. The server's log has the details to report.")]);
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    static partial void Failed(ILogger log, Exception error);
}
