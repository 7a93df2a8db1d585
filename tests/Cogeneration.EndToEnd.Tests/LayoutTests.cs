using System.Xml.Linq;

namespace Cogeneration.EndToEnd.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("edge")]
    [InlineData("central")]
    [InlineData("shared")]
    public void A_project_refers_only_to_its_own_side_and_to_shared(string side)
    {
        var referenced = Directory.GetFiles(Repository.PathOf(side), "*.csproj", SearchOption.AllDirectories)
            .SelectMany(project => XDocument.Load(project).Descendants("ProjectReference"), (project, reference) =>
                Path.GetFullPath(reference.Attribute("Include")!.Value, Path.GetDirectoryName(project)!))
            .Select(path => Path.GetRelativePath(Repository.Root, path).Split(Path.DirectorySeparatorChar)[0]);

        Assert.Equal(new HashSet<string> { side, "shared" }, referenced.ToHashSet());
    }
}
