using System.Globalization;
using System.Text.RegularExpressions;

namespace Cogeneration.Core.Tables;

/// <summary>A number as text, read under each decimal mark. <c>1.234</c> has two readings; <c>1.5</c> and <c>1,234.5</c> have one.</summary>
readonly partial record struct WrittenNumber(decimal? WithPoint, decimal? WithComma, bool Grouped)
{
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The mark that this number proves, if it can be read only one way.</summary>
    public DecimalMark? Proves => (WithPoint, WithComma) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => null,
    };

    public static WrittenNumber Read(string text)
    {
        var plain = text.Replace('−', '-').Replace('–', '-') switch
        {
            ['(', .. var inside, ')'] => "-" + inside,
            [not '-', .., '-'] and var trailing => "-" + trailing[..^1],
            var other => other,
        };
        var (withPoint, groupedWithPoint) = Read(plain, '.');
        var (withComma, groupedWithComma) = Read(plain, ',');
        return new WrittenNumber(withPoint, withComma, groupedWithPoint || groupedWithComma);
    }

    public decimal? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    static (decimal? Value, bool Grouped) Read(string text, char mark)
    {
        var grouping = mark == '.' ? ',' : '.';
        var grouped = text.AsSpan().ContainsAny([grouping, ' ', '\u00A0', '\u202F', '\'']);
        if (grouped && !(mark == '.' ? GroupedWithPoint() : GroupedWithComma()).IsMatch(text))
        {
            return (null, false);
        }

        var digits = grouped ? string.Concat(text.Where(c => char.IsAsciiDigit(c) || c == mark || c == '-')) : text;
        return decimal.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? (value, grouped) : (null, false);
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, \u00A0\u202F'][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedWithPoint();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([. \u00A0\u202F'][0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedWithComma();
}
