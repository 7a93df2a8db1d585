using System.CommandLine;
using System.Globalization;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Commissioning;

/// <summary>The arguments with which the commissioning commands point at a plant's file and at a place on the wire.</summary>
static class WireFlags
{
    public static Argument<string> PlantPath() => new("PLANT.yaml") { Description = "The plant's configuration." };

    public static Option<string?> Bus() => new("--bus") { Description = "The bus, if the file has several.", HelpName = "NAME" };

    public static Option<string?> Table(string description) =>
        new Option<string?>("--table") { Description = description }.AcceptOnlyFromAmong([.. Words.All<RegisterTable>()]);

    public static RegisterTable? TableOf(string? word) => word is null ? null : Words.Parse<RegisterTable>(word);

    /// <summary>Decimal, or hexadecimal after <c>0x</c>.</summary>
    public static Option<int?> Number(string name, int max, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            var isHexadecimal = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
            if (uint.TryParse(isHexadecimal ? text[2..] : text, isHexadecimal ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                && number <= max)
            {
                return (int)number;
            }

            given.AddError($"{name} takes a whole number from 0 to {max}, not '{text}'.");
            return null;
        },
    };

    public static Option<Duration?> Wait(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "TIME",
        CustomParser = given =>
        {
            if (Durations.TryParse(given.Tokens[0].Value, out var wait) && wait >= Duration.FromMilliseconds(10) && wait <= Duration.FromMinutes(1))
            {
                return wait;
            }

            given.AddError($"{name} takes a length of time from 10ms to 1m, not '{given.Tokens[0].Value}'.");
            return null;
        },
    };
}
