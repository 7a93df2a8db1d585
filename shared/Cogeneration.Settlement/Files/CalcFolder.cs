using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Schemes;

namespace Cogeneration.Settlement.Files;

/// <summary>A month as files: terms.yaml and secondary.csv, and for a dispatchable unit exchange.csv, balancing.csv and, if any, steps.csv.</summary>
public static class CalcFolder
{
    static readonly string[] TermsEndings = [".yaml", ".yml"];
    static readonly string[] TableEndings = [".csv", ".xlsx", ".xls", ".tsv", ".txt"];

    /// <summary>Whether a file of this name may be one of the folder's, so that others need not be loaded.</summary>
    public static bool MayHold(string name) =>
        Is(name, Sources.Terms) || Is(name, Sources.Secondary) || Is(name, Sources.Exchange) || Is(name, Sources.Balancing) || LooksLikeSteps(name);

    /// <summary>Files are found by the last part of their names, in any letter case. The faults of all are reported at once.</summary>
    public static MonthInputs Read(IEnumerable<InputFile> files, TableOptions? options = null)
    {
        var (all, faults) = (files.ToList(), new FaultList());
        options = (options ?? TableOptions.Default).Among(all);
        T? Part<T>(string source, bool required, Func<InputFile, T> read)
            where T : class => faults.Gather(() => (Find(all, source, required) is { } file ? read(file) : null)!);

        var terms = Part(Sources.Terms, true, TermsFile.Read);
        var hours = Part(Sources.Secondary, true, file => SecondaryTable.Read(file, options, terms?.Month));
        var inputs = new MonthInputs(terms!, hours!);
        if (terms is null || SchemeRules.Of(terms.Scheme).SettlesByPeriod)
        {
            inputs = inputs with
            {
                Exchange = Part(Sources.Exchange, terms is not null, file => ExchangeTable.Read(file, options, terms?.Month)) ?? [],
                Balancing = Part(Sources.Balancing, terms is not null, file => BalancingTable.Read(file, options, terms?.Month)) ?? [],
                Steps = Part(Sources.Steps, false, file => StepsTable.Read(file, options, terms?.Month)) ?? [],
            };
        }

        faults.ThrowIfAny();
        return inputs;
    }

    /// <summary>Reads and settles. What the month lacks is reported under the name of the file that should have held it.</summary>
    public static SettledMonth Settle(IReadOnlyList<InputFile> files, TableOptions? options = null)
    {
        var inputs = Read(files, options);
        try
        {
            return Calculation.Settle(inputs);
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException([.. refusal.Faults.Select(fault =>
                fault with { Where = files.FirstOrDefault(file => Is(file.Name, fault.Where))?.Name ?? fault.Where })]);
        }
    }

    /// <summary>Files that <see cref="Read"/> turns back into inputs that give the same statement.</summary>
    public static IReadOnlyList<InputFile> Write(MonthInputs inputs)
    {
        List<InputFile> files =
        [
            new(FileName(Sources.Terms), Encoding.UTF8.GetBytes(TermsFile.Write(inputs.Terms))),
            new(FileName(Sources.Secondary), SecondaryTable.Write(inputs.Hours)),
        ];
        if (SchemeRules.Of(inputs.Terms.Scheme).SettlesByPeriod)
        {
            files.Add(new(FileName(Sources.Exchange), ExchangeTable.Write(inputs.Exchange)));
            files.Add(new(FileName(Sources.Balancing), BalancingTable.Write(inputs.Balancing)));
            files.Add(new(FileName(Sources.Steps), StepsTable.Write(inputs.Steps)));
        }

        return files;
    }

    static InputFile? Find(List<InputFile> files, string source, bool required) => files.FindAll(file => Is(file.Name, source)) switch
    {
        [var only] => only,
        [var first, var second, ..] => throw new RefusedException(second.Name, $"{first.Name} holds the same input. Keep one."),
        _ when required => throw new RefusedException(FileName(source), "the folder has no such file, and the month cannot be settled without it."),

        // The steps are optional, so under a slightly wrong name they would be left out in silence.
        _ when source == Sources.Steps && files.Find(file => LooksLikeSteps(file.Name)) is { } near =>
            throw new RefusedException(near.Name, $"if these are the month's steps, name the file {FileName(source)}. If not, move it out of the folder."),
        _ => null,
    };

    static string[] Endings(string source) => source == Sources.Terms ? TermsEndings : TableEndings;

    static string FileName(string source) => source + Endings(source)[0];

    static string LastPart(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];

    static bool Is(string name, string source) =>
        Endings(source).Any(ending => LastPart(name).Equals(source + ending, StringComparison.OrdinalIgnoreCase));

    static bool LooksLikeSteps(string name) =>
        LastPart(name).StartsWith("step", StringComparison.OrdinalIgnoreCase)
            && TableEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
