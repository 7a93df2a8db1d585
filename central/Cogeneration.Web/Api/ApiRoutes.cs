using System.Text.Json.Serialization;
using Cogeneration.Web.Guards;

namespace Cogeneration.Web.Api;

/// <summary><c>/api/v1/</c>. Each route is one call to an operation, which decides what the token's account may see and do.</summary>
static class ApiRoutes
{
    public const string Root = "/api/v1";

    public static bool IsApi(this HttpContext context) => context.Request.Path.StartsWithSegments("/api", StringComparison.OrdinalIgnoreCase);

    public static void AddApi(this IServiceCollection services)
    {
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options =>
        {
            var json = Json.Configure(options.SerializerOptions);
            (json.RespectRequiredConstructorParameters, json.UnmappedMemberHandling) = (true, JsonUnmappedMemberHandling.Disallow);
            json.Converters.Insert(0, new WithinYears<Instant>(time => time.InUtc().Year));
            json.Converters.Insert(0, new WithinYears<LocalDate>(day => day.Year));
            (json.NumberHandling, json.MaxDepth) = (JsonNumberHandling.Strict, 64);
        });
        services.AddOpenApi(ApiDescription.Configure);
    }

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        routes.MapOpenApi($"{Root}/openapi.json").AllowAnonymous();
        var api = routes.MapGroup(Root).RequireAuthorization();
        foreach (var status in new[] { 401, 403, 404, 422 })
        {
            api.WithMetadata(new ProducesResponseTypeMetadata(status, typeof(Problem), [Problems.MediaType]));
        }

        api.MapGroup("/units").WithTags("Units").MapUnits();
        api.MapGroup("/months").WithTags("Months").MapMonths();
        api.MapGroup("/runs").WithTags("Runs").MapRuns();
        api.MapGroup("/statements").WithTags("Statements").MapStatements();
        api.MapGroup("/imports").WithTags("Imports").MapImports();
        api.MapGroup("/substitutes").WithTags("Substitutes").MapSubstitutes();
        api.MapGroup("/objections").WithTags("Objections").MapObjections();
        api.MapGroup("").WithTags("Declarations").MapDeclarations();
        api.MapGroup("/alerts").WithTags("Alerts").MapAlerts();
        api.MapGroup("/download").WithTags("Downloads").MapDownloads();
    }
}
