using System.Text;
using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Files;

/// <summary>Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise the Greek Windows code page.</summary>
public static class SavedText
{
    static SavedText() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Decode(InputFile file)
    {
        var bytes = file.Bytes.AsSpan();
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(1253),
        };
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new RefusedException(file.Name, "this is not a text file. Save it as UTF-8 text.")
            : text;
    }
}
