using System.IO.Compression;
using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>A bundle's members, to be changed and packed again.</summary>
sealed record Unpacked(IReadOnlyList<InputFile> Members)
{
    public static Unpacked Of(byte[] zip) => new(ZipArchiveFiles.Members(new InputFile("evidence.zip", zip)));

    public InputFile Member(string beginning) => Members.First(member => member.Name.StartsWith(beginning, StringComparison.Ordinal));

    public Unpacked Without(string beginning) => new([.. Members.Where(member => !member.Name.StartsWith(beginning, StringComparison.Ordinal))]);

    public Unpacked Plus(string name, byte[] bytes) => new([.. Members, new InputFile(name, bytes)]);

    public Unpacked With(string name, byte[] bytes) => Without(name).Plus(name, bytes);

    public Unpacked Edited(string beginning, string old, string changed)
    {
        var member = Member(beginning);
        var text = Encoding.UTF8.GetString(member.Bytes);
        var place = text.IndexOf(old, StringComparison.Ordinal);
        Assert.True(place >= 0, $"No '{old}' in {member.Name}.");
        return With(member.Name, Encoding.UTF8.GetBytes(text[..place] + changed + text[(place + old.Length)..]));
    }

    /// <summary>With a new manifest over the members as they now are.</summary>
    public Unpacked SignedAgain(Signer? central = null, Func<RunLinks, RunLinks>? relink = null)
    {
        var old = SignedDocument.Read<Manifest>(Member(Manifest.FileName)).Content;
        var manifest = old with
        {
            Runs = [.. old.Runs.Select(relink ?? (links => links))],
            Members = [.. Without(Manifest.FileName).Members.Select(member => new Member(member.Name, Sha256.Of(member.Bytes)))],
        };
        return With(Manifest.FileName, manifest.Sign(central ?? TestParties.Central).Bytes);
    }

    public byte[] Zip()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in Members)
            {
                using var stream = zip.CreateEntry(member.Name, CompressionLevel.NoCompression).Open();
                stream.Write(member.Bytes);
            }
        }

        return bytes.ToArray();
    }

    public string Into(TempFolder temp, string folder)
    {
        Members.ToList().ForEach(member => temp.Write($"{folder}/{member.Name}", member.Bytes));
        return temp.PathOf(folder);
    }
}
