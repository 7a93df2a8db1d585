using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Decoding;

/// <summary>The number that one field gave in a poll, or why it gave none.</summary>
public readonly record struct FieldValue(ReadingStatus Status, decimal Number = 0);

/// <summary>From the numbers in a point's fields to its scaled value.</summary>
public static class PointDecoder
{
    /// <summary>The point's own field, its addends, then the field of its scale.</summary>
    public static IEnumerable<Field> FieldsOf(Point point) =>
        [point.Field, .. point.Plus.Select(addend => addend.Field), .. point.ScaleFrom is { } scale ? [scale.Field] : Array.Empty<Field>()];

    /// <summary>With <see cref="ReadingStatus.OutOfRange"/> the value is still given, for diagnosis.</summary>
    /// <param name="fields">In the order of <see cref="FieldsOf"/>.</param>
    public static FieldValue Combine(Point point, ReadOnlySpan<FieldValue> fields)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            var isAbsentAddend = fields[i].Status == ReadingStatus.Absent && i >= 1 && i <= point.Plus.Count;
            if (fields[i].Status != ReadingStatus.Good && !isAbsentAddend)
            {
                return new FieldValue(fields[i].Status);
            }
        }

        try
        {
            var value = fields[0].Number;
            for (var i = 0; i < point.Plus.Count; i++)
            {
                value += fields[i + 1].Number * point.Plus[i].Weight;
            }

            var scaled = point.ScaleFrom is { } scale ? value * point.Scale * Factor(scale, fields[^1].Number) : value * point.Scale;
            return scaled + point.Offset is not { } result || Math.Abs(result) >= FieldDecoder.Limit
                ? new FieldValue(ReadingStatus.NotANumber)
                : new FieldValue(point.Gauge?.Allows(result) == false ? ReadingStatus.OutOfRange : ReadingStatus.Good, result);
        }
        catch (OverflowException)
        {
            return new FieldValue(ReadingStatus.NotANumber);
        }
    }

    /// <summary>A factor of zero is no factor: it would turn every reading into a zero.</summary>
    static decimal? Factor(ScaleRegister scale, decimal stated) => scale.Meaning switch
    {
        ScaleMeaning.Factor => stated == 0 ? null : stated,
        ScaleMeaning.PowerOfTen => decimal.IsInteger(stated) && Math.Abs(stated) <= 12 ? (decimal)Math.Pow(10, (double)stated) : null,
        _ => scale.Codes.Where(code => code.Code == stated).Select(code => (decimal?)code.Factor).FirstOrDefault(),
    };
}
