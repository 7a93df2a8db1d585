using System.Text.Encodings.Web;
using System.Text.Unicode;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Alerts;
using Cogeneration.Web.Api;
using Cogeneration.Web.Assets;
using Cogeneration.Web.Guards;
using Cogeneration.Web.LongWork;
using Cogeneration.Web.SignIn;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Cogeneration.Web;

/// <summary>Adds the console, <c>/api/v1/</c> and the alerts to a web host.</summary>
public static class ConsoleHosting
{
    /// <summary>Refuses faults in the <c>console</c> and <c>alerts</c> sections of central.yaml.</summary>
    public static IServiceCollection AddConsole(this IServiceCollection services, Installation central)
    {
        var settings = central.Settings("console", ConsoleSettings.Read);
        services.TryAddSingleton(central);
        services.AddSingleton(settings).AddSingleton<Desk>().AddHttpContextAccessor().AddScoped<Reader>();
        services.AddSingleton(AlertSettings.Of(central)).AddHostedService<AlertWorker>();
        services.AddDataProtection().SetApplicationName("cogen-central").PersistKeysToFileSystem(OwnerOnly.CreateFolder(central.PathOf("console-keys")));
        services.AddWebEncoders(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddAntiforgery(options => Cookies.Shape(options.Cookie, "cogen-form"));
        services.AddRazorPages()
            .AddCookieTempDataProvider(options => Cookies.Shape(options.Cookie, "cogen-notice"))
            .ConfigureApplicationPartManager(parts => parts.ApplicationParts.Clear())
            .AddApplicationPart(typeof(ConsoleHosting).Assembly);
        services.AddSignIn(settings);
        services.AddLimits(settings);
        services.AddApi();
        return services;
    }

    /// <summary>Endpoints that the host maps itself stay anonymous.</summary>
    public static WebApplication UseConsole(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<ConsoleSettings>();
        app.UseTransportRules(settings);
        app.UseProblemAnswers();
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.UseSizeLimits(settings);
        app.MapAssets();
        app.MapRazorPages().RequireAuthorization();
        app.MapGroup("/download").RequireAuthorization().ExcludeFromDescription().MapDownloads();
        app.MapApi();
        return app;
    }
}
