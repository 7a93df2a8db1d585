using System.Text;
using System.Text.Json;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Evidence;

/// <summary>What central says of one run: its inputs and its statement.</summary>
/// <param name="Inputs">Its hours are neither written nor read. A bundle has them only in the plant's signed file.</param>
public sealed record RunEvidence(RunLinks Links, MonthInputs Inputs, IReadOnlyList<SubstituteMark> Substitutes, StatementDocument Statement)
{
    public const string StatementFile = "statement.json";
    public const string SubstitutesFile = "substitutes.json";
    public const string TermsFileName = "terms.yaml";

    const string ExchangeFile = "exchange.csv";
    const string BalancingFile = "balancing.csv";
    const string StepsFile = "steps.csv";
    const int MaxJsonBytes = 8 << 20;

    // A key that is given twice could show a person one figure and the program another.
    static readonly JsonSerializerOptions Strict = new(Json.Compact) { AllowDuplicateProperties = false, RespectRequiredConstructorParameters = true, MaxDepth = 16 };

    internal IEnumerable<InputFile> Write()
    {
        yield return new InputFile(StatementFile, Encoding.UTF8.GetBytes(StatementJson.Write(Statement)));
        yield return new InputFile(TermsFileName, Encoding.UTF8.GetBytes(TermsFile.Write(Inputs.Terms)));
        yield return new InputFile(SubstitutesFile, Encoding.UTF8.GetBytes(Json.WriteIndented(Substitutes) + "\n"));
        if (SchemeRules.Of(Inputs.Terms.Scheme).SettlesByPeriod)
        {
            yield return new InputFile(ExchangeFile, ExchangeTable.Write(Inputs.Exchange));
            yield return new InputFile(BalancingFile, BalancingTable.Write(Inputs.Balancing));
            yield return new InputFile(StepsFile, StepsTable.Write(Inputs.Steps));
        }
    }

    /// <param name="open">Gives one of the run's files, or refuses.</param>
    internal static RunEvidence Read(RunLinks links, Func<string, InputFile> open)
    {
        var faults = new FaultList();
        var statement = faults.Gather(() => ReadJson<StatementDocument>(open(StatementFile)));
        var substitutes = faults.Gather(() => ReadJson<List<SubstituteMark>>(open(SubstitutesFile)));
        var inputs = faults.Gather(() => new MonthInputs(TermsFile.Read(open(TermsFileName)), []));
        if (inputs is not null && SchemeRules.Of(inputs.Terms.Scheme).SettlesByPeriod)
        {
            inputs = inputs with
            {
                Exchange = faults.Gather(() => ExchangeTable.Read(open(ExchangeFile), month: links.Month)) ?? [],
                Balancing = faults.Gather(() => BalancingTable.Read(open(BalancingFile), month: links.Month)) ?? [],
                Steps = faults.Gather(() => StepsTable.Read(open(StepsFile), month: links.Month)) ?? [],
            };
        }

        faults.ThrowIfAny();
        return new RunEvidence(links, inputs!, substitutes!, statement!);
    }

    static T ReadJson<T>(InputFile file)
    {
        if (file.Bytes.Length > MaxJsonBytes)
        {
            throw new RefusedException(file.Name, $"the file is larger than the limit of {MaxJsonBytes:N0} bytes.");
        }

        try
        {
            using var json = JsonDocument.Parse(file.Bytes, new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = Strict.MaxDepth });
            return HasEmptyItem(json.RootElement) ? throw new JsonException("A list has an item that is null.")
                : json.Deserialize<T>(Strict) ?? throw new JsonException("Expected a value, found null.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new RefusedException(file.Name, $"this is not the JSON that central writes. {error.Message}");
        }
    }

    // The serializer enforces nullability for properties, and not for the items of a list.
    static bool HasEmptyItem(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Null || HasEmptyItem(item)),
        JsonValueKind.Object => value.EnumerateObject().Any(property => HasEmptyItem(property.Value)),
        _ => false,
    };
}
