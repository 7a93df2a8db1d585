using Cogeneration.Core.Files;

namespace Cogeneration.Metering.Configuration;

/// <summary>The data files that are built into this library.</summary>
static class Embedded
{
    public static IEnumerable<string> Names => typeof(Embedded).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public static InputFile Load(string name)
    {
        using var stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        return InputFile.Read(name, stream);
    }
}
