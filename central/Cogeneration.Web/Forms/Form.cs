using System.Text.RegularExpressions;
using Cogeneration.Core.Files;
using Microsoft.Extensions.Primitives;

namespace Cogeneration.Web.Forms;

/// <summary>A form's fields, what was typed into them, and what is wrong with it. What was typed is shown again after a refusal.</summary>
sealed partial class Form(string handler, Phrase submit, IReadOnlyList<FieldGroup> groups)
{
    readonly Dictionary<string, StringValues> values = [];
    readonly List<(string? Field, Phrase Message)> faults = [];
    IFormFileCollection? files;
    Language language;

    public Form(string handler, Phrase submit, params Field[] fields)
        : this(handler, submit, [new FieldGroup(null, fields)])
    {
    }

    public string Handler => handler;

    public Phrase Submit => submit;

    public IReadOnlyList<FieldGroup> Groups => groups;

    public IEnumerable<Field> Fields => groups.SelectMany(group => group.Fields);

    public IReadOnlyList<FormButton> Buttons { get; init; } = [];

    public bool WasPosted { get; private set; }

    public bool HasFaults => faults.Count > 0;

    public bool TakesFiles => Fields.Any(each => each.Kind is FieldKind.File or FieldKind.Files);

    /// <summary>Null asks for the faults that belong to no field.</summary>
    public IEnumerable<Phrase> FaultsOf(string? field) => faults.Where(fault => fault.Field == field).Select(fault => fault.Message);

    public StringValues Values(string name) => values.GetValueOrDefault(name);

    /// <summary>Gives a field its first value. What was posted is never overwritten.</summary>
    public Form With(string name, StringValues value)
    {
        if (!WasPosted)
        {
            values[name] = value;
        }

        return this;
    }

    public Form With(string name, bool flag) => With(name, flag ? "true" : null);

    /// <summary>Takes what was posted and, unless it is only a draft, checks that each value has the form of its field.</summary>
    public void Read(IFormCollection posted, Language typedIn, bool draft = false)
    {
        (WasPosted, files, language) = (true, posted.Files, typedIn);
        foreach (var field in Fields)
        {
            values[field.Name] = posted[field.Name];
            if (!draft && FaultOf(field) is { } fault)
            {
                Refuse(field.Name, fault);
            }
        }
    }

    public void Refuse(string? field, Phrase message) => faults.Add((field, message));

    /// <summary>Puts each fault of an operation beside the field that it names.</summary>
    public void Refuse(IEnumerable<Fault> refused)
    {
        foreach (var fault in refused)
        {
            var field = Fields.FirstOrDefault(field => field.Kind != FieldKind.Hidden && (field.Name == fault.Where || field.Name == LastIndex().Replace(fault.Where, "")));
            Refuse(field?.Name, Refusals.Of(field is null ? fault : fault with { Where = "" }));
        }
    }

    public string Raw(string name) => Values(name).FirstOrDefault() ?? "";

    public string Text(string name) => Raw(name).Trim();

    public string? Optional(string name) => Text(name) is { Length: > 0 } text ? text : null;

    public bool Flag(string name) => Text(name) == "true";

    public decimal? Number(string name) => Typed.Number(Text(name), language);

    public IReadOnlyList<decimal?> Numbers(string name) =>
        [.. Text(name).Split([' ', ';', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(part => Typed.Number(part, language))];

    /// <summary>Out of range where the number is not whole, so that the operation refuses it with its limits.</summary>
    public int? Whole(string name) => Number(name) is { } number ? (decimal.IsInteger(number) && Math.Abs(number) < int.MaxValue ? (int)number : -1) : null;

    public LocalDate? Date(string name) => Typed.Date(Text(name));

    public MarketMonth? Month(string name) => Typed.Month(Text(name));

    public T? Word<T>(string name)
        where T : struct, Enum => Words.TryParse<T>(Text(name), out var word) ? word : null;

    public IReadOnlyList<InputFile> Files(string name) => Uploads.Read(files?.GetFiles(name) ?? []);

    Phrase? FaultOf(Field field)
    {
        var name = field.Name;
        if (field.Kind is FieldKind.File or FieldKind.Files)
        {
            return field.Required && files!.GetFiles(name).Count == 0 ? new("Choose a file.", "Επιλέξτε αρχείο.") : null;
        }

        return field.Kind switch
        {
            _ when Text(name).Length == 0 => field.Required ? new("Fill this in.", "Συμπληρώστε το πεδίο.") : null,
            _ when Raw(name).Contains('\0', StringComparison.Ordinal) => new("This holds a character that is not text.", "Περιέχει χαρακτήρα που δεν είναι κείμενο."),
            FieldKind.Number when Number(name) is null => new("Write a number such as 1250.5, with no thousands separator.", "Γράψτε αριθμό όπως 1250,5, χωρίς τελεία χιλιάδων."),
            FieldKind.Numbers when Numbers(name).Contains(null) => new("Write numbers such as 12.5, with spaces between them.", "Γράψτε αριθμούς όπως 12,5, χωρισμένους με κενά."),
            FieldKind.Date when Date(name) is null => new("Write a date such as 2026-03-31.", "Γράψτε ημερομηνία όπως 31/03/2026."),
            FieldKind.Month when Month(name) is null => new("Write a month such as 2026-03.", "Γράψτε μήνα όπως 03/2026."),
            FieldKind.Choice or FieldKind.Choices when !Values(name).All(value => field.Choices.Any(choice => choice.Value == value)) =>
                new("Choose from the list.", "Επιλέξτε από τη λίστα."),
            _ => null,
        };
    }

    [GeneratedRegex(@"\[[0-9]+\]$")]
    private static partial Regex LastIndex();
}
