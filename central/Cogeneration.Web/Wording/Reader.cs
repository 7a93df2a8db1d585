using System.Globalization;
using Cogeneration.Web.SignIn;

namespace Cogeneration.Web.Wording;

/// <summary>
/// The language of a request, and words and figures in it. Every text is written in both languages where it is used,
/// so that one cannot be changed or forgotten without the other in sight. What is unknown shows as a dash, never as zero.
/// </summary>
sealed class Reader(IHttpContextAccessor request)
{
    public const string Unknown = "–";

    const string CookieName = "cogen-language";

    public Language Language { get; } = LanguageOf(request.HttpContext!.Request);

    public string Code => this["en", "el"];

    public string this[string english, string greek] => Language == Language.Greek ? greek : english;

    public string this[Phrase? phrase] => phrase?.In(Language) ?? "";

    public static Language? Parse(string? code) => code switch { "el" => Language.Greek, "en" => Language.English, _ => null };

    public static void Remember(HttpContext context, string code)
    {
        var cookie = new CookieBuilder { MaxAge = TimeSpan.FromDays(365) };
        Cookies.Shape(cookie, CookieName);
        context.Response.Cookies.Append(CookieName, code, cookie.Build(context));
    }

    public string Number(decimal? value, int decimals = 0) => value is { } known ? Language.Number(known, decimals).Replace('-', '−') : Unknown;

    public string Eur(decimal? eur) => Number(eur, 2);

    public string Mwh(decimal? mwh) => Number(mwh, 3);

    public string Signed(decimal value, int decimals = 2) => (value > 0 ? "+" : "") + Number(value, decimals);

    /// <summary>With as many decimals as the value has.</summary>
    public string Exact(decimal? value) => Number(value, Math.Min((int)(value?.Scale ?? 0), 6));

    public string Price(decimal? price) => price is { } known ? Language.Price(known).Replace('-', '−') : Unknown;

    public string Percent(decimal? ratio) => ratio is { } known ? $"{Number(known * 100, 1)}\u00A0%" : Unknown;

    public string Date(LocalDate? date) => date is { } known ? Language.Date(known) : Unknown;

    public string Month(MarketMonth month) => Language.Month(month);

    public string Time(Instant? time) => time is { } known ? $"{Date(known.AthensDate())}\u00A0{Clock(known)}" : Unknown;

    /// <summary>The Athens clock. In the hour that autumn repeats, the offset tells the two apart.</summary>
    public static string Clock(Instant time)
    {
        var athens = time.InZone(Zones.Athens);
        return athens.ToString(Zones.Athens.MapLocal(athens.LocalDateTime).Count > 1 ? "HH':'mm'\u00A0'o<m>" : "HH':'mm", CultureInfo.InvariantCulture);
    }

    /// <summary>An article or equation of the Code.</summary>
    public string Reference(string? reference) => this[reference ?? "", (reference ?? "").Replace("Art.", "Άρθρο", StringComparison.Ordinal)];

    public string Span(Duration span) =>
        span.TotalHours >= 48 ? this[$"{span.Days} days", $"{span.Days} ημέρες"]
        : span.TotalHours >= 2 ? this[$"{(int)span.TotalHours} hours", $"{(int)span.TotalHours} ώρες"]
        : this[$"{(int)span.TotalMinutes} min", $"{(int)span.TotalMinutes} λεπτά"];

    static Language LanguageOf(HttpRequest request) => Parse(request.Cookies[CookieName])
        ?? request.GetTypedHeaders().AcceptLanguage.OrderByDescending(wish => wish.Quality ?? 1)
            .Select(wish => Parse(wish.Value.ToString().Split('-')[0].ToLowerInvariant())).FirstOrDefault(known => known is not null)
        ?? Language.English;
}
