using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Evidence;

/// <summary>An evidence bundle whose manifest is intact. Only the members' names and bytes count, so it may be unpacked and packed again.</summary>
public sealed class Bundle
{
    readonly ILookup<string, InputFile> members;
    readonly HashSet<string> read = [Evidence.Manifest.FileName];

    Bundle(Signed<Manifest> manifest, IEnumerable<InputFile> members, IReadOnlyList<string> passedOver) =>
        (Manifest, this.members, PassedOver) = (manifest, members.ToLookup(member => member.Name), passedOver);

    public Signed<Manifest> Manifest { get; }

    /// <summary>What a desktop added of its own accord. It is never read.</summary>
    public IReadOnlyList<string> PassedOver { get; }

    /// <summary>Refuses members among which there is not exactly one intact manifest.</summary>
    /// <param name="files">Named by their paths, with '/'. They may all lie in one enclosing folder.</param>
    public static Bundle Open(string name, IReadOnlyList<InputFile> files)
    {
        var manifests = files.Where(file => file.Name.Split('/')[^1] == Evidence.Manifest.FileName).ToList();
        if (manifests is not [var manifest])
        {
            throw new RefusedException(name, manifests.Count == 0
                ? $"{Evidence.Manifest.FileName} is missing: it was removed, or this is not an evidence bundle."
                : $"there is more than one {Evidence.Manifest.FileName}: a member was doubled or added.");
        }

        var folder = manifest.Name[..^Evidence.Manifest.FileName.Length];
        var clutter = files.ToLookup(file => IsClutter(file.Name));
        return new Bundle(
            SignedDocument.Read<Manifest>(manifest with { Name = Evidence.Manifest.FileName }),
            clutter[false].Select(file => file with { Name = file.Name.StartsWith(folder, StringComparison.Ordinal) ? file.Name[folder.Length..] : $"../{file.Name}" }),
            [.. clutter[true].Select(file => file.Name)]);
    }

    /// <summary>Every member that was altered, removed, doubled or added since the manifest was signed.</summary>
    public IReadOnlyList<Fault> Departures()
    {
        var faults = new FaultList();
        var listed = Manifest.Content.Members;
        foreach (var member in listed)
        {
            var fault = members[member.Name].ToList() switch
            {
                [] => "the manifest lists this member, and it was removed.",
                [var only] => Sha256.Of(only.Bytes) == member.Sha256 ? null : "this member was altered: its SHA-256 is not the one in the signed manifest.",
                var all => $"this member was doubled: it is in the bundle {all.Count} times.",
            };
            if (fault is not null)
            {
                faults.Add(member.Name, fault);
            }
        }

        var added = members.Select(group => group.Key).Except(listed.Select(member => member.Name).Append(Evidence.Manifest.FileName));
        faults.AddRange(added.Select(name => new Fault(name, "this member was added: the signed manifest does not list it.")));
        return faults.ToList();
    }

    /// <summary>The plant files, receipts, seals and revocations, not yet opened.</summary>
    public IReadOnlyList<InputFile> Documents() =>
        [.. members.Where(group => group.Key.Split('/') is ["files" or "receipts" or "seals" or "revocations", _]).Select(group => Take(group.Key))];

    public RunEvidence Read(RunLinks run) => RunEvidence.Read(run, file => FileOf(run, file));

    public InputFile FileOf(RunLinks run, string file) => Take(FolderOf(run, Manifest.Content.Runs[0]) + file);

    /// <summary>The members that nothing has asked for. Once all runs and documents are read, they are those that no check covers.</summary>
    public IReadOnlyList<string> Unread() => [.. members.Select(group => group.Key).Except(read)];

    internal static string FolderOf(RunLinks run, RunLinks first) => run.Id == first.Id ? "" : $"runs/{run.Id}/";

    // Narrower than what an import passes over: any other hidden file counts as an added member.
    static bool IsClutter(string name) => name.Split('/') is [.., ".DS_Store" or "Thumbs.db" or "desktop.ini"] or ["__MACOSX", .., ['.', '_', ..]];

    InputFile Take(string name)
    {
        read.Add(name);
        return members[name].FirstOrDefault() ?? throw new RefusedException(name, "the bundle lacks this member, and the run cannot be recomputed without it.");
    }
}
