using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Profiles;

/// <summary>The profiles that one plant's file may name. Each is checked when it is first asked for.</summary>
sealed class ProfileShelf(IEnumerable<InputFile> own, FaultList faults)
{
    readonly Lazy<IReadOnlyDictionary<string, InputFile>> files = new(() => DeviceProfile.Files(own));
    readonly Dictionary<string, YamlMap?> opened = [];

    /// <summary>Null, after a fault, where there is no such profile or it has faults of its own.</summary>
    public YamlMap? Find(YamlValue named)
    {
        if (named.AsText() is not { } name)
        {
            return null;
        }

        if (!files.Value.TryGetValue(name, out var file))
        {
            named.Refuse($"there is no profile '{name}', shipped or in the folder 'profiles' beside this file. {Spelling.Hint(name, files.Value.Keys)}");
            return null;
        }

        if (!opened.TryGetValue(file.Name, out var profile))
        {
            opened[file.Name] = profile = faults.Gather(() => DeviceProfile.Read(file)) is null ? null : YamlFile.Read(file, faults);
        }

        return profile;
    }
}
