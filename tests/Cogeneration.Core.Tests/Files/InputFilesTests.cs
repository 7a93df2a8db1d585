using System.Buffers.Binary;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tests.Files;

public class InputFilesTests
{
    static readonly byte[] Content = [.. "start,value\n"u8];

    [Fact]
    public void Folders_and_zips_are_opened_and_workbooks_and_clutter_are_not()
    {
        using var folder = new TempFolder();
        folder.Write("b.zip", Xlsx.Zip(("in/c.csv", Content), ("__MACOSX/in/._c.csv", Content)));
        folder.Write("a.xlsx", Xlsx.Of([["x"]]));
        folder.Write("~$a.xlsx", Content);

        Assert.Equal([folder.PathOf("a.xlsx"), folder.PathOf("b.zip") + "/in/c.csv"], InputFiles.Expand([folder.Root]).Select(file => file.Name));
    }

    [Theory]
    [InlineData(24, ZipArchiveFiles.MaxExpandedBytes + 1, "expands to more than the limit")]
    [InlineData(24, 3, "damaged")]
    [InlineData(16, 0, "checksum of a.csv is wrong")]
    public void A_zip_is_not_believed_about_its_size_or_content(int directoryField, int value, string message)
    {
        var zip = Xlsx.Zip(("a.csv", Content));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + directoryField), value);
        Assert.Contains(message, Refusal(zip));
    }

    [Fact]
    public void A_zip_that_is_cut_short_or_nested_is_refused()
    {
        var zip = Xlsx.Zip(("a.csv", Content));
        Assert.Contains("cut short", Refusal(zip[..40]));
        Assert.Contains("a zip inside a zip", Refusal(Xlsx.Zip(("inner.zip", zip))));
    }

    [Fact]
    public void A_file_beyond_the_limit_is_refused() =>
        Assert.Contains("limit of 5 bytes", Assert.Throws<RefusedException>(() => InputFile.Read("a", new MemoryStream(Content), 5)).Message);

    static string Refusal(byte[] zip) => Assert.Throws<RefusedException>(() => InputFiles.Unpack(new InputFile("in.zip", zip))).Message;
}
