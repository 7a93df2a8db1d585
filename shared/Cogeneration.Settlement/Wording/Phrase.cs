namespace Cogeneration.Settlement.Wording;

public enum Language
{
    English,
    Greek,
}

/// <summary>The same words in both languages of the market.</summary>
public sealed record Phrase(string English, string Greek)
{
    public string In(Language language) => language == Language.Greek ? Greek : English;

    /// <summary>Text that depends on the language only through its figures and dates.</summary>
    public static Phrase Of(Func<Language, string> text) => new(text(Language.English), text(Language.Greek));
}
