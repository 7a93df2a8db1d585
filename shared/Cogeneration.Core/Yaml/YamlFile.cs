using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Cogeneration.Core.Yaml;

/// <summary>Reads one YAML document, with anchors and merge keys, within limits of size, depth and expansion.</summary>
public sealed partial class YamlFile
{
    public const int MaxBytes = 4 << 20;
    public const int MaxDepth = 32;

    /// <summary>Counted after aliases are expanded.</summary>
    public const int MaxNodes = 500_000;

    readonly string name;
    readonly FaultList faults;
    readonly Dictionary<AnchorName, Node> anchors = [];
    int nodes;

    YamlFile(string name, FaultList faults) => (this.name, this.faults) = (name, faults);

    /// <summary>A file that is not YAML is refused at once. Faults in its content, now and as it is read, go to <paramref name="faults"/>.</summary>
    public static YamlMap Read(InputFile file, FaultList faults)
    {
        if (file.Bytes.Length > MaxBytes)
        {
            throw new RefusedException(file.Name, $"the file is larger than the limit of {MaxBytes:N0} bytes.");
        }

        var reader = new YamlFile(file.Name, faults);
        var root = reader.Expand(reader.ParseDocument(WithPlainSpaces(SavedText.Decode(file))), "", 0);
        return root.IsMap ? root.AsMap()! : throw new RefusedException(file.Name, "expected lines of the form 'key: value', found none.");
    }

    /// <summary>Text copied from a page or a letter brings spaces that look ordinary and are none to YAML. Between quotes they are kept.</summary>
    static string WithPlainSpaces(string text) => text.AsSpan().ContainsAny("\u00A0\u2007\u2009\u202F\u200B")
        ? QuotedOrOddSpace().Replace(text, match => match.Length > 1 ? match.Value : match.Value == "\u200B" ? "" : " ")
        : text;

    [GeneratedRegex("""\B"(?:[^"\\\n]|\\.)*"|\B'[^'\n]*'|[\u00A0\u2007\u2009\u202F\u200B]""", RegexOptions.NonBacktracking)]
    private static partial Regex QuotedOrOddSpace();

    Node ParseDocument(string text)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            var root = new Node(1, null);
            while (parser.TryConsume<DocumentStart>(out var start))
            {
                var document = Parse(parser, 0);
                parser.Consume<DocumentEnd>();
                if (document.Content is not null)
                {
                    root = root.Content is null ? document : throw Refusal(start.Start.Line, "a second document begins here. Keep one document to a file.");
                }
            }

            return root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            var cause = error is YamlException ? error.Message : "A bracket or quote is left open.";
            var advice = text.Contains('\t', StringComparison.Ordinal) ? " Indent with spaces, not tabs." : "";
            throw Refusal(line, $"this is not valid YAML. {cause}{advice}");
        }
    }

    Node Parse(Parser parser, int depth)
    {
        var line = (int)parser.Current!.Start.Line;
        CheckLimits(line, depth);
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value) ?? throw Refusal(line, $"'*{alias.Value}' names no anchor above it.");
        }

        var start = parser.Consume<NodeEvent>();
        var children = new List<Node>();
        while (start is not Scalar && !parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            children.Add(Parse(parser, depth + 1));
        }

        var node = new Node(line, start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => null,
            Scalar scalar => scalar.Value.Trim(),
            MappingStart => children.Chunk(2).Select(pair => (pair[0], pair[1])).ToList(),
            _ => children,
        });
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }

    YamlValue Expand(Node node, string path, int depth, int? line = null)
    {
        CheckLimits(node.Line, depth);
        return new YamlValue(name, faults, line ?? node.Line, path, node.Content switch
        {
            List<Node> items => items.Select((item, index) => Expand(item, $"{path}[{index + 1}]", depth + 1)).ToList(),
            List<(Node, Node)> pairs => Entries(pairs, path, depth),
            var scalar => scalar,
        });
    }

    List<KeyValuePair<string, YamlValue>> Entries(List<(Node Key, Node Value)> pairs, string path, int depth)
    {
        var entries = new OrderedDictionary<string, YamlValue>(StringComparer.Ordinal);
        var merged = new List<Node>();
        foreach (var (key, value) in pairs)
        {
            var text = key.Content as string ?? throw Refusal(key.Line, "a key must be a plain word.");
            if (text == "<<")
            {
                merged.AddRange(value.Content as List<Node> ?? [value]);
            }
            else if (!entries.TryAdd(text, Expand(value, path.Length == 0 ? text : $"{path}.{text}", depth + 1, key.Line)))
            {
                faults.Add($"{name}, line {key.Line}", $"'{text}' is already given on line {entries[text].Line}. Keep one.");
            }
        }

        foreach (var (key, value) in merged.SelectMany(source => Expand(source, path, depth + 1).AsMap()?.Entries ?? []))
        {
            entries.TryAdd(key, value);
        }

        return [.. entries];
    }

    void CheckLimits(int line, int depth)
    {
        if (depth > MaxDepth)
        {
            throw Refusal(line, $"nested deeper than the limit of {MaxDepth} levels.");
        }

        // Every node is counted once as it is parsed and once each time it is expanded.
        if (++nodes > 2 * MaxNodes)
        {
            throw Refusal(line, $"the file expands to more than the limit of {MaxNodes:N0} values.");
        }
    }

    RefusedException Refusal(long line, string message) => new($"{name}, line {line}", message);

    sealed record Node(int Line, object? Content);
}
