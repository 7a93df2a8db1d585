using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Quantities;

/// <summary>A unit's code goes into topics, certificates, file names and URLs, so it is kept to characters that are plain in all of them.</summary>
public static class UnitCode
{
    public const string Rule = "Use 1 to 32 Latin letters, digits, '-' or '_', beginning with a letter or digit.";

    public static bool IsValid(string? code) =>
        code is { Length: >= 1 and <= 32 } && char.IsAsciiLetterOrDigit(code[0]) && code.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');

    public static string Require(string code) => IsValid(code) ? code : throw new RefusedException("", $"'{code}' cannot be a unit's code. {Rule}");
}
