using Cogeneration.Reports.Statements;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Cogeneration.Reports.Pdf;

/// <summary>Draws blocks down A4 pages. Text wraps inside its column, and a table's headings are repeated on each page. Lengths are in points.</summary>
sealed class PageFlow(PdfDocument pdf) : IDisposable
{
    const double Left = 50, Width = 495, Top = 50, Bottom = 785, FooterLine = 802;
    const double CellPadding = 3, RowPadding = 2, Leading = 1.35;

    static readonly XSolidBrush Ink = new(XColor.FromArgb(28, 33, 40));
    static readonly XSolidBrush Muted = new(XColor.FromArgb(90, 99, 110));
    static readonly XSolidBrush Accent = new(XColor.FromArgb(20, 68, 110));
    static readonly XSolidBrush Shade = new(XColor.FromArgb(236, 241, 246));
    static readonly XPen Hairline = new(XColor.FromArgb(205, 212, 220), 0.4);

    readonly List<XGraphics> pages = [];
    double y;

    XGraphics Page => pages[^1];

    public void Masthead(string title, string subtitle, string number)
    {
        NewPage();
        Page.DrawString(title, EmbeddedFonts.Of(18, strong: true), Accent, Left + CellPadding, y, XStringFormats.TopLeft);
        y += 8;
        Row([new("", 55), new("", 45, true)], ["", number], EmbeddedFonts.Of(10, strong: true), Ink);
        Row([new("", 100)], [subtitle], EmbeddedFonts.Of(11), Muted);
        Page.DrawLine(new XPen(Accent.Color, 1), Left, y + 4, Left + Width, y + 4);
    }

    public void Add(Block block)
    {
        var size = block.IsAnnex ? 7.5 : 9;
        var (plain, strong) = (EmbeddedFonts.Of(size), EmbeddedFonts.Of(size, strong: true));
        void Headings()
        {
            if (block.HasHeadings)
            {
                Row(block.Columns, [.. block.Columns.Select(column => column.Heading)], EmbeddedFonts.Of(7.5, strong: true), Muted, ruled: true);
            }
        }

        y += 14;
        if (y + 80 > Bottom)
        {
            NewPage();
        }

        Row([new("", 100)], [block.Title], EmbeddedFonts.Of(11, strong: true), Accent);
        Headings();
        foreach (var row in block.Rows)
        {
            Row(block.Columns, row.Cells, row.IsTotal ? strong : plain, Ink, ruled: block.HasHeadings, shaded: row.IsTotal, Headings);
        }

        if (block.Note is { } note)
        {
            y += 3;
            Row([new("", 100)], [note], block.IsAnnex ? plain : strong, block.IsAnnex ? Muted : Ink);
        }
    }

    /// <summary>Call last, when the number of pages is known.</summary>
    public void Footers(string text)
    {
        var font = EmbeddedFonts.Of(7.5);
        foreach (var (index, page) in pages.Index())
        {
            page.DrawString(Wrap(text, font, Width - 40)[0], font, Muted, Left + CellPadding, FooterLine, XStringFormats.TopLeft);
            page.DrawString($"{index + 1} / {pages.Count}", font, Muted, Left + Width - CellPadding, FooterLine, XStringFormats.TopRight);
        }
    }

    public void Dispose() => pages.ForEach(page => page.Dispose());

    void NewPage()
    {
        var page = pdf.AddPage();
        page.Size = PageSize.A4;
        pages.Add(XGraphics.FromPdfPage(page));
        y = Top;
    }

    void Row(IReadOnlyList<BlockColumn> columns, IReadOnlyList<string> cells, XFont font, XBrush brush, bool ruled = false, bool shaded = false, Action? onNewPage = null)
    {
        var widths = columns.Select(column => Width * column.Share / 100).ToList();
        var lines = cells.Select((cell, index) => Wrap(cell, font, widths[index] - (2 * CellPadding))).ToList();
        var (count, lineHeight) = (lines.Max(cell => cell.Count), font.Size * Leading);
        void MakeRoom(double needed)
        {
            if (y + needed > Bottom)
            {
                NewPage();
                onNewPage?.Invoke();
            }
        }

        // A row stays on one page unless it is very tall.
        MakeRoom(Math.Min(count, 10) * lineHeight + (2 * RowPadding));
        if (shaded)
        {
            Page.DrawRectangle(Shade, Left, y, Width, (count * lineHeight) + (2 * RowPadding));
        }

        y += count > 0 ? RowPadding : 0;
        for (var line = 0; line < count; line++, y += lineHeight)
        {
            MakeRoom(lineHeight);
            foreach (var (index, cell) in lines.Index().Where(cell => line < cell.Item.Count))
            {
                var left = Left + widths.Take(index).Sum();
                var (x, format) = columns[index].IsFigure
                    ? (left + widths[index] - CellPadding, XStringFormats.TopRight)
                    : (left + CellPadding, XStringFormats.TopLeft);
                Page.DrawString(cell[line], font, brush, x, y, format);
            }
        }

        y += count > 0 ? RowPadding : 0;
        if (ruled)
        {
            Page.DrawLine(Hairline, Left, y, Left + Width, y);
        }
    }

    /// <summary>Breaks at spaces, and inside a word only where it is wider than the column.</summary>
    List<string> Wrap(string text, XFont font, double width)
    {
        bool Fits(string line) => Page.MeasureString(line, font).Width <= width;
        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Fits($"{lines[^1]} {word}"))
            {
                lines[^1] += $" {word}";
                continue;
            }

            lines.Add(Fits(word) ? word : "");
            foreach (var letter in lines[^1].Length == 0 ? word.EnumerateRunes().Select(rune => rune.ToString()) : [])
            {
                if (!Fits(lines[^1] + letter))
                {
                    lines.Add("");
                }

                lines[^1] += letter;
            }
        }

        return lines;
    }
}
