using Cogeneration.Reports.Pdf;
using Cogeneration.Reports.Statements;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;
using PdfSharp.Pdf;

namespace Cogeneration.Reports;

public static class StatementPdf
{
    /// <summary>PDFsharp shares its font tables between documents, and does not promise that this is safe across threads.</summary>
    static readonly Lock Drawing = new();

    /// <summary>A4, with its font embedded.</summary>
    public static byte[] Render(StatementDocument document, Language language)
    {
        var layout = new StatementLayout(document, language);
        lock (Drawing)
        {
            using var pdf = new PdfDocument { Language = language == Language.Greek ? "el-GR" : "en-GB" };
            pdf.Info.Title = $"{layout.Title} · {layout.Subtitle}";
            pdf.Info.Creator = "Cogeneration";
            if (document.IssuedAt is { } issued)
            {
                pdf.Info.CreationDate = issued.ToDateTimeUtc();
            }

            using (var flow = new PageFlow(pdf))
            {
                flow.Masthead(layout.Title, layout.Subtitle, layout.Number);
                foreach (var block in layout.Blocks())
                {
                    flow.Add(block);
                }

                flow.Footers($"{layout.Number} · {layout.Subtitle}");
            }

            using var bytes = new MemoryStream();
            pdf.Save(bytes);
            return bytes.ToArray();
        }
    }
}
