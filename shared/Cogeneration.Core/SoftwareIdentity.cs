using System.Reflection;

namespace Cogeneration.Core;

/// <summary>Which build is running.</summary>
public static class SoftwareIdentity
{
    /// <summary>The version, followed by the source commit where the build knew it: <c>1.0.0+3f2a…</c>.</summary>
    public static string Version { get; } =
        typeof(SoftwareIdentity).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
