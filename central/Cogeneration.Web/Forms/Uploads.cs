using Cogeneration.Core.Files;

namespace Cogeneration.Web.Forms;

static class Uploads
{
    const int LongestName = 200;

    /// <summary>A file's name is only ever a label: whatever folders or control characters the client sent are dropped.</summary>
    public static IReadOnlyList<InputFile> Read(IEnumerable<IFormFile> files) => [.. files.Select(file =>
    {
        using var stream = file.OpenReadStream();
        var name = string.Concat(file.FileName.Split('/', '\\')[^1].EnumerateRunes().Where(rune => !System.Text.Rune.IsControl(rune)).TakeLast(LongestName));
        return InputFile.Read(name.Length == 0 ? "upload" : name, stream);
    })];
}
