using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Cogeneration.Reports.Pdf;

/// <summary>Open Sans, which has Greek, from inside this assembly: a statement looks the same on a machine with no fonts.</summary>
sealed class EmbeddedFonts : IFontResolver
{
    static EmbeddedFonts() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    public static XFont Of(double size, bool strong = false) =>
        new("Open Sans", size, strong ? XFontStyleEx.Bold : XFontStyleEx.Regular, new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode));

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(bold ? "OpenSans-Semibold" : "OpenSans-Regular");

    public byte[] GetFont(string faceName)
    {
        using var resource = typeof(EmbeddedFonts).Assembly.GetManifestResourceStream($"Fonts/{faceName}")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
