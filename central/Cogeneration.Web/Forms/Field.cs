namespace Cogeneration.Web.Forms;

enum FieldKind
{
    Text,
    Password,
    Note,
    Number,

    /// <summary>Several numbers, set apart by spaces or semicolons.</summary>
    Numbers,
    Date,
    Month,
    Choice,
    Choices,
    Flag,
    File,
    Files,
    Hidden,
}

sealed record Choice(string Value, Phrase Label)
{
    public static Choice Plain(string value, string? label = null) => new(value, new Phrase(label ?? value, label ?? value));

    public static IReadOnlyList<Choice> Of<T>(Func<T, Phrase> name, IEnumerable<T>? values = null)
        where T : struct, Enum => [.. (values ?? Enum.GetValues<T>()).Select(value => new Choice(value.ToWord(), name(value)))];
}

/// <summary>One input. Its name is the key under which operations report its faults.</summary>
sealed record Field(string Name, Phrase Label, FieldKind Kind = FieldKind.Text)
{
    public Field(string name, string english, string greek, FieldKind kind = FieldKind.Text)
        : this(name, new Phrase(english, greek), kind)
    {
    }

    public bool Required { get; init; }

    public bool ReadOnly { get; init; }

    public bool Wide { get; init; }

    public Phrase? Hint { get; init; }

    public string? Autocomplete { get; init; }

    /// <summary>The options of a choice, or suggestions for a text.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    public static Field Hidden(string name) => new(name, "", "", FieldKind.Hidden);
}

sealed record FieldGroup(Phrase? Title, IReadOnlyList<Field> Fields)
{
    /// <summary>Many short figures, such as the periods of a day.</summary>
    public bool Dense { get; init; }
}

/// <summary>A further button of a form, with a handler of its own.</summary>
sealed record FormButton(string Handler, Phrase Label);
