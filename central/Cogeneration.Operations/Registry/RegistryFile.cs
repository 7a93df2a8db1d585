using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Operations.Access;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Cogeneration.Operations.Registry;

/// <summary>Registry entries as YAML: lists named producers, bodies, units, annexes, routines, tariffs and fees.</summary>
public static partial class RegistryFile
{
    /// <summary>Complete files for a dispatchable unit and a small engine, with invented parties and figures.</summary>
    public static IReadOnlyList<string> ExampleNames { get; } = ["dispatchable", "engine"];

    public static InputFile Example(string name)
    {
        using var stream = typeof(RegistryFile).Assembly.GetManifestResourceStream($"Examples/{name}")
            ?? throw new NotFoundException($"there is no example '{name}'. {Spelling.Hint(name, ExampleNames)}");
        return InputFile.Read($"{name}.yaml", stream);
    }

    /// <summary>Enters all that the files hold, or nothing.</summary>
    /// <param name="besideTheirFiles">Whether the files' names are paths on this machine, beside which a certificate may be named as a file. Never for an upload.</param>
    public static IReadOnlyList<EntryOutcome> Enter(Installation central, Actor actor, IReadOnlyList<InputFile> files, bool besideTheirFiles = false)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        var faults = new FaultList();
        var entries = new List<PlacedEntry>();
        var unread = new List<(EntryKind, string)>();
        foreach (var file in files)
        {
            var root = faults.Gather(() => YamlFile.Read(file, faults));
            faults.AddRange(root is null ? [] : GarbledLines(file));
            foreach (var (kind, (type, list)) in EntryRow.Kinds)
            {
                foreach (var node in root?.Optional(list)?.AsList() ?? [])
                {
                    if (EntryReader.Read(type, node) is { } placed)
                    {
                        entries.Add(besideTheirFiles ? WithCertificateFiles(placed, file.Name, faults) : placed);
                    }
                    else if (node.IsMap && node.AsMap()!.Optional("code")?.Scalar is { } code)
                    {
                        unread.Add((kind, code));
                    }
                }
            }

            root?.RefuseOtherKeys();
        }

        return entries.Count == 0 && !faults.Any
            ? throw new RefusedException(string.Join(", ", files.Select(file => file.Name)), "there is no entry here.")
            : Registrar.Enter(central, actor, entries, faults, unread);
    }

    /// <summary>A file that enters the same entries.</summary>
    public static string Write(IEnumerable<RegistryEntry> entries)
    {
        var root = new YamlMappingNode();
        foreach (var kind in entries.GroupBy(entry => entry.Identify().Kind).OrderBy(kind => kind.Key))
        {
            root.Add(EntryRow.Kinds[kind.Key].List, new YamlSequenceNode(kind.Select(entry => ToYaml(JsonNode.Parse(EntryRow.JsonOf(entry))!))));
        }

        using var text = new StringWriter { NewLine = "\n" };
        new YamlStream(new YamlDocument(root))
            .Save(new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n")), assignAnchors: false);
        return text.ToString()[..^"...\n".Length];
    }

    /// <summary>Names go on statements. A file that is not Unicode is read as Greek, and is refused where that gives no Greek words.</summary>
    static IEnumerable<Fault> GarbledLines(InputFile file) => System.Text.Unicode.Utf8.IsValid(file.Bytes) || file.Bytes.Contains((byte)0)
        ? []
        : SavedText.Decode(file).Split('\n').Index().Where(line => NotGreek().IsMatch(line.Item)).Take(1)
            .Select(line => new Fault($"{file.Name}, line {line.Index + 1}", "the file is neither UTF-8 nor Greek in Windows-1253. Save it as UTF-8."));

    [GeneratedRegex(@"[^\x00-\x7F\u00A0Ά-ώ«»€–—‘’“”°]|[a-z][Ά-ώ]|[Ά-ώ][a-z]|[ά-ώ][Ά-Ϋ]")]
    private static partial Regex NotGreek();

    static YamlNode ToYaml(JsonNode node) => node switch
    {
        JsonObject map =>
            new YamlMappingNode(map.Select(pair => KeyValuePair.Create<YamlNode, YamlNode>(new YamlScalarNode(pair.Key), ToYaml(pair.Value!)))),
        JsonArray list => new YamlSequenceNode(list.Select(item => ToYaml(item!)))
        {
            Style = list.Count > 1 && list[0]!.ToString().Length < 16 ? YamlDotNet.Core.Events.SequenceStyle.Flow : default,
        },
        _ => new YamlScalarNode(node.ToString())
        {
            Style = node.ToString() switch { "~" or "null" or "Null" or "NULL" => ScalarStyle.SingleQuoted, [.., '\n'] => ScalarStyle.Literal, _ => ScalarStyle.Any },
        },
    };

    static PlacedEntry WithCertificateFiles(PlacedEntry placed, string path, FaultList faults)
    {
        string? Pem(string given) => given.Contains("-----BEGIN", StringComparison.Ordinal)
            ? given
            : faults.Gather(() => Documents.Keys.KeyFiles.ReadCertificate(Path.Combine(Path.GetDirectoryName(path) ?? "", given)).Pem);
        return placed.Entry is CertificationBody body
            ? placed with { Entry = body with { Certificates = [.. body.Certificates.Select(Pem).OfType<string>()] } }
            : placed;
    }
}
