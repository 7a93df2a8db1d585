using Xunit;

namespace Cogeneration.Testing;

/// <summary>Files of the checkout, and the published files beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>
    /// A program in its own project's output, built in the same configuration as the caller. The copy beside a caller that
    /// also uses ASP.NET Core cannot run, because the libraries which that framework brings are left out there.
    /// </summary>
    public static string BuiltProgram(string name)
    {
        var project = name switch
        {
            "cogen-edge" => "edge/Cogeneration.Edge",
            "cogen-sim" => "edge/Cogeneration.Simulator",
            "cogen-central" => "central/Cogeneration.Central",
            "cogen-inspect" => "central/Cogeneration.Inspect",
            _ => throw new ArgumentException($"There is no program {name}.", nameof(name)),
        };
        var framework = new DirectoryInfo(AppContext.BaseDirectory);
        return PathOf(project, "bin", framework.Parent!.Name, framework.Name, name);
    }

    public static string Case(params string[] parts) => PathOf(["tests", "cases", .. parts]);

    /// <summary>A published market file or real counter log. These state no licence and are not in the repository: without them the test is skipped.</summary>
    public static string RealData(params string[] parts)
    {
        var folder = Environment.GetEnvironmentVariable("COGEN_REAL_DATA") ?? Path.Combine(Root, "..", "shared", "data");
        var path = Path.GetFullPath(Path.Combine([folder, .. parts]));
        Assert.SkipUnless(Path.Exists(path), $"Real data is absent: {string.Join('/', parts)}. Set COGEN_REAL_DATA to its folder.");
        return path;
    }

    static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Cogeneration.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        }

        return folder.FullName;
    }
}
