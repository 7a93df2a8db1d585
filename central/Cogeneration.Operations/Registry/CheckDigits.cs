namespace Cogeneration.Operations.Registry;

/// <summary>Identifiers that carry their own check against typing errors.</summary>
static class CheckDigits
{
    const string Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";
    const int GreekIbanLength = 27;

    /// <summary>Without the spaces of the printed form, in capitals.</summary>
    public static string Compact(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>ΑΦΜ: the first eight digits, weighted 256 down to 2, modulo 11 and then 10, give the ninth.</summary>
    public static bool IsTaxNumber(string text) =>
        text.Length == 9 && text.All(char.IsAsciiDigit) && text != "000000000"
        && text[..8].Select((digit, index) => (digit - '0') << (8 - index)).Sum() % 11 % 10 == text[8] - '0';

    /// <summary>ISO 13616: with its first four characters moved to the end, it leaves 1 modulo 97.</summary>
    public static bool IsIban(string text) =>
        text.Length is >= 15 and <= 34 && (text is not ['G', 'R', ..] || text.Length == GreekIbanLength)
        && text is [>= 'A', >= 'A', <= '9', <= '9', ..] && text.All(c => char.IsAsciiDigit(c) || char.IsAsciiLetterUpper(c))
        && (text[4..] + text[..4]).Select(ValueOf).Aggregate(0, (rest, value) => ((rest * (value < 10 ? 10 : 100)) + value) % 97) == 1;

    /// <summary>ENTSO-E's Energy Identification Code: its sixteen characters, weighted 16 down to 1, leave 0 modulo 37.</summary>
    public static bool IsEic(string text) =>
        text.Length == 16 && text[15] != '-' && text.All(c => ValueOf(c) >= 0) && text.Select((c, index) => ValueOf(c) * (16 - index)).Sum() % 37 == 0;

    static int ValueOf(char c) => Alphabet.IndexOf(c, StringComparison.Ordinal);
}
