using Cogeneration.Web.SignIn;

namespace Cogeneration.Web.Api;

/// <summary>The installation and the actor of a request.</summary>
sealed record Caller(Installation Central, Actor Actor)
{
    public static ValueTask<Caller?> BindAsync(HttpContext context) => new(new Caller(context.Central(), context.Actor()));
}

/// <summary>Values of addresses that are refused in words, with their name.</summary>
static class Given
{
    public static LocalDate Day(string? text, string name = "day") => Typed.Date(text) ?? throw new RefusedException(name, "write a date as 2026-03-31.");

    public static Instant Time(string? text) => Typed.Instant(text) ?? throw new RefusedException("time", "write a time as 2026-03-10T08:00:00Z.");

    public static T? Word<T>(string? text, string name)
        where T : struct, Enum => text is null ? null
        : Words.TryParse<T>(text, out var word) ? word
        : throw new RefusedException(name, $"'{text}' is not known. {Spelling.Hint(text, Words.All<T>())}");
}
