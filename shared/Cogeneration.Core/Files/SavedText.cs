using System.Text;
using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Files;

/// <summary>Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise the Greek Windows code page.</summary>
public static class SavedText
{
    public static string Decode(InputFile file, int? codePage = null)
    {
        var bytes = file.Bytes.AsSpan();
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(file, codePage ?? 1253),
        };
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new RefusedException(file.Name, "this is not a text file: it holds NUL characters. Save it as UTF-8 text.")
            : text;
    }

    static Encoding Legacy(InputFile file, int codePage)
    {
        System.Text.Unicode.Utf8.ToUtf16(file.Bytes, new char[file.Bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        var before = file.Bytes.AsSpan(0, valid);

        // Greek in the code page is almost never valid UTF-8 for long, so several such letters before the bad byte mean a mixed file.
        if (before.Length - Encoding.UTF8.GetCharCount(before) >= 2)
        {
            throw new RefusedException($"{file.Name}, line {before.Count((byte)'\n') + 1}", "the file is UTF-8, but this line is in another encoding. Type it again, and save the file as UTF-8.");
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? throw new RefusedException("--code-page", $"{codePage} is not a Windows code page. Greek is 1253.");
    }
}
