using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>A bundle on its way from central to the inspector.</summary>
public sealed class MemberTests : IDisposable
{
    static readonly Unpacked Engine = Unpacked.Of(CaseRun.Engine.Zip());

    readonly Desk desk = new();

    public static TheoryData<string> Cases =>
    [
        .. Directory.GetFiles(Repository.Case(), "expected.json", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Case(), Path.GetDirectoryName(file)!).Replace('\\', '/')).Order(),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_bundle_of_each_scenario_is_recomputed_to_its_independent_answer(string folder)
    {
        using var expected = JsonDocument.Parse(await File.ReadAllTextAsync(Repository.Case(folder, "expected.json")));
        var net = decimal.Parse(expected.RootElement.GetProperty("netEur").GetString()!, CultureInfo.InvariantCulture);

        (await desk.Verify(CaseRun.Of(folder).Zip())).IsVerified(string.Create(CultureInfo.InvariantCulture, $"recomputed to the cent: {net:N2} EUR"));
    }

    [Fact]
    public async Task One_changed_digit_in_any_member_fails_and_names_the_member()
    {
        var bundle = Unpacked.Of(CaseRun.Dispatchable.Zip());
        Assert.Equal(11, bundle.Members.Count);

        foreach (var member in bundle.Members)
        {
            foreach (var altered in Papers.WithOneDigitChanged(member.Bytes, member.Name == "manifest.xml" ? 40 : 3).DefaultIfEmpty([.. member.Bytes, (byte)'1']))
            {
                (await desk.Verify(bundle.With(member.Name, altered).Zip())).Fails($"error: {member.Name}");
            }
        }
    }

    [Fact]
    public async Task Any_member_removed_or_doubled_fails()
    {
        foreach (var member in Engine.Members)
        {
            (await desk.Verify(Engine.Without(member.Name).Zip())).Fails(member.Name, "it was removed");
            (await desk.Verify(Engine.Plus(member.Name, member.Bytes).Zip())).Fails(member.Name, "was doubled");
        }
    }

    [Theory]
    [InlineData("secondary.csv")]
    [InlineData("STATEMENT.JSON")]
    [InlineData("../statement.json")]
    [InlineData(".hidden")]
    [InlineData("__MACOSX/statement.json")]
    public async Task An_added_member_fails(string name) => (await desk.Verify(Engine.Plus(name, "1"u8.ToArray()).Zip())).Fails($"{name}: this member was added");

    [Fact]
    public async Task A_member_beside_the_enclosing_folder_is_an_added_one()
    {
        var enclosed = new Unpacked([.. Engine.Members.Select(member => member with { Name = $"evidence/{member.Name}" })]);

        (await desk.Verify(enclosed.Plus("statement.json", Engine.Member("statement.json").Bytes).Zip())).Fails("../statement.json: this member was added");
    }

    [Fact]
    public async Task A_bundle_verifies_unpacked_and_zipped_again_by_another_program()
    {
        var (python, folder) = (Peer.Program("python3", "python3"), Engine.Into(desk.Temp, "evidence"));
        (await ChildProcess.Run(python, "-m", "zipfile", "-c", desk.Temp.PathOf("folder.zip"), folder)).Ends(0);
        (await ChildProcess.Run(python, ["-m", "zipfile", "-c", desk.Temp.PathOf("contents.zip"), .. Directory.GetFileSystemEntries(folder)])).Ends(0);

        (await desk.Verify(folder)).IsVerified("recomputed to the cent");
        (await desk.Verify(desk.Temp.PathOf("folder.zip"))).IsVerified("recomputed to the cent");
        (await desk.Verify(desk.Temp.PathOf("contents.zip"))).IsVerified("recomputed to the cent");
    }

    [Theory]
    [InlineData("Αποδείξεις Μαρτίου\\", '\\')]
    [InlineData("./", '/')]
    public async Task A_bundle_verifies_as_desktops_pack_it(string folder, char separator)
    {
        var packed = new Unpacked([.. Engine.Members.Reverse().Select(member => member with { Name = folder + member.Name.Replace('/', separator) })])
            .Plus("__MACOSX/evidence/._manifest.xml", [0]).Plus($"{folder}.DS_Store", [0]);

        (await desk.Verify(packed.Zip())).IsVerified(".DS_Store: a desktop added this");
    }

    [Fact]
    public async Task An_unpacked_bundle_without_its_manifest_fails() =>
        (await desk.Verify(Engine.Without("manifest.xml").Into(desk.Temp, "evidence"))).Fails("manifest.xml is missing");

    [Fact]
    public async Task A_manifest_that_anyone_but_central_signed_fails()
    {
        var foreign = Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(5), CertificateRole.Central, Issuing.CentralName, TestParties.Always);

        (await desk.Verify(Engine.SignedAgain(foreign).Zip())).Fails("FAILED Manifest", "foreign authority");
        (await desk.Verify(Engine.SignedAgain(CaseRun.Engine.Edge).Zip())).Fails("FAILED Manifest", "needs the role 'central'");
    }

    [Fact]
    public async Task A_zip_that_expands_too_far_has_too_many_members_or_is_cut_short_is_refused()
    {
        var path = desk.Temp.PathOf("large.zip");
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        using (var zeros = zip.CreateEntry("exchange.csv", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            Enumerable.Range(0, (ZipArchiveFiles.MaxExpandedBytes >> 20) + 1).ToList().ForEach(_ => zeros.Write(megabyte));
        }

        var crowd = new Unpacked([.. Enumerable.Range(0, ZipArchiveFiles.MaxMembers + 1).Select(number => new InputFile($"{number}", []))]);

        (await desk.Verify(path)).Fails("expands to more than the limit of 268,435,456 bytes");
        (await desk.Verify(crowd.Zip())).Fails("more than the limit of 5,000 members");
        (await desk.Verify(Engine.Zip()[..^30])).Fails("damaged or cut short");
    }

    [Fact]
    public async Task Show_prints_a_bundles_statement_and_members() =>
        (await desk.Run("show", desk.Temp.Write("evidence.zip", Engine.Zip()))).Ends(0, "Statement of unit CHP-02 for", "| scheme: fixed-tariff", Engine.Member("seals/").Name);

    public void Dispose() => desk.Dispose();
}
