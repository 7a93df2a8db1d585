using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Wording;
using Cogeneration.Web.Forms;
using Cogeneration.Web.Pages.Registry;
using Cogeneration.Web.Tests.Walk;
using Cogeneration.Web.Wording;

namespace Cogeneration.Web.Tests;

[Collection(nameof(SharedMarket))]
public partial class WordingTests(SharedMarket shared)
{
    /// <summary>What people typed into the test market, and names of formats.</summary>
    static readonly string[] NotOurs = [Market.Markup, Market.Markup.Replace('/', '_'), Market.Secret, "Example Energy", "Example Certification", "Example unit"];

    static readonly string[] KeptInGreek =
        ["admin", "clerk", "approver", "producer", "body", "tests", "meter", "xlsx", "emax", "start", "central", "yaml", "webhook", "cogen", "exchange", "balancing", "steps", "generator", "evidence", "html"];

    [Fact]
    public async Task No_page_in_greek_has_english_text_that_is_not_marked_as_such()
    {
        var english = new List<string>();
        foreach (var (person, address) in Tour.Of(shared.Market))
        {
            var page = (await (await shared.As(person, "el-GR")).Get(address)).Page;
            Assert.Equal("el", page.DocumentElement.GetAttribute("lang"));
            var texts = page.Descendants<IText>().Where(text => text.ParentElement!.Closest("[lang=en], code, pre, .equation, .working b, [href^='/download/imported'], td.text:has(+ td .hash)") is null).Select(text => text.Data)
                .Concat(page.QuerySelectorAll("[aria-label], [placeholder]").Select(element => element.GetAttribute("aria-label") + " " + element.GetAttribute("placeholder")));
            english.AddRange(texts.SelectMany(text => EnglishWord().Matches(NotOurs.Aggregate(text, (rest, typed) => rest.Replace(typed, "", StringComparison.Ordinal))))
                .Select(word => word.Value).Except([.. KeptInGreek, "Cogeneration", "Emax", "Connect", "Stirling", "Rankine"]).Select(word => $"{address}: {word}"));
        }

        Assert.True(english.Count == 0, string.Join('\n', english));
    }

    [Fact]
    public async Task Every_control_has_a_name_and_every_page_one_title()
    {
        foreach (var (person, address) in Tour.Of(shared.Market))
        {
            var page = (await (await shared.As(person)).Get(address)).Page;
            var nameless = page.QuerySelectorAll("input:not([type=hidden]), select, textarea").Where(input => input.Closest("label") is null && !input.HasAttribute("aria-label")
                    && !page.QuerySelectorAll("label").Any(label => label.GetAttribute("for") == input.Id))
                .Concat(page.QuerySelectorAll("a, button:not([hidden])").Where(control => control.TextContent.Trim().Length == 0 && !control.HasAttribute("title")));
            Assert.Empty(nameless.Select(control => $"{address}: {control.OuterHtml}"));
            Assert.Single(page.QuerySelectorAll("h1"));
        }
    }

    [Fact]
    public void Every_pair_of_texts_in_the_source_has_greek_in_its_second_half()
    {
        var pairs = Sources("central/Cogeneration.Web").SelectMany(source => Pair().Matches(source)).Select(match => (English: match.Groups[1].Value, Greek: match.Groups[2].Value)).ToList();
        Assert.True(pairs.Count > 500, $"Only {pairs.Count} pairs were found.");
        Assert.DoesNotContain(pairs, pair => EnglishWord().IsMatch(Hole().Replace(pair.English, "")) && !IsGreek(pair.Greek));
    }

    [Fact]
    public void Every_value_of_a_named_enum_and_every_key_of_the_registry_has_both_names()
    {
        var values = new[] { typeof(Labels), typeof(WorkLabels) }.SelectMany(labels => labels.GetMethods()).Where(method => method.Name == nameof(Labels.Name))
            .SelectMany(method => Enum.GetValues(method.GetParameters()[0].ParameterType).Cast<Enum>()).Select(Labels.Of);
        static IEnumerable<EntryKey> Keys(Type type) => EntryKey.Of(type).SelectMany(key => key.IsRecord ? Keys(key.Type).Prepend(key) : [key]);
        var keys = Enum.GetValues<EntryKind>().Select(EntryKey.TypeOf).SelectMany(Keys).Select(key => key.Label);
        Assert.Equal(["IBAN"], values.Concat(keys).Where(name => !IsGreek(name.Greek)).Select(name => name.English));
    }

    [Fact]
    public void Every_translated_refusal_is_still_what_the_code_says()
    {
        var code = string.Concat(Sources("central").Concat(Sources("shared")).Where(source => !source.Contains("static class GreekRefusals", StringComparison.Ordinal)));
        Assert.DoesNotContain(GreekRefusals.All.SelectMany(refusal => Refusals.FixedParts(refusal.English)), part => !code.Contains(part.Trim(), StringComparison.Ordinal));
        Assert.Equal("a.csv, γραμμή 3: Η τιμή 7 είναι εκτός των ορίων 0 έως 1.", Refusals.Of(new Fault("a.csv, line 3", "7 is outside 0 to 1.")).Greek);
        Assert.Equal("en", Refusals.LanguageOf(Refusals.Of(new Fault("", "something new."))));
    }

    [Fact]
    public async Task Figures_and_times_take_the_form_of_each_language_and_the_repeated_hour_is_told_apart()
    {
        var address = Requests.Fill("/runs/{run}/lines/netEur?day=2025-10-26", shared.Market.Own);
        var (english, greek) = (await (await shared.As("clerk")).Get(address), await (await shared.As("clerk", "el")).Get(address));
        Assert.Matches(@"^−?\d{1,3}(,\d{3})+\.\d\d €", english.TextOf("h1 + p"));
        Assert.Matches(@"^−?\d{1,3}(\.\d{3})+,\d\d €", greek.TextOf("h1 + p"));
        Assert.EndsWith("26/10/2025", greek.TextOf("h1"));
        Assert.Contains("02:45 | 03:00\u00A0+03:00", greek.TextOf("tbody th"));
        Assert.Contains("03:45\u00A0+03:00 | 03:00\u00A0+02:00", greek.TextOf("tbody th"));
        Assert.Equal(100, greek.Page.QuerySelectorAll("tbody tr").Length);
    }

    [Theory]
    [InlineData("1250,5", Language.Greek, "1250.5"), InlineData("1.250,5", Language.Greek, "1250.5"), InlineData("0.525", Language.Greek, "0.525")]
    [InlineData("1,250", Language.Greek, "1.250"), InlineData("1.250", Language.Greek, null), InlineData("1,250", Language.English, null)]
    [InlineData("1,250.5", Language.English, "1250.5"), InlineData("12,5", Language.English, "12.5"), InlineData("1,250.5", Language.Greek, null)]
    [InlineData("−3", Language.English, "-3"), InlineData("1e9", Language.English, null), InlineData("99999999999999999999", Language.English, null)]
    public void A_typed_number_is_taken_only_where_it_has_one_reading(string typed, Language language, string? expected) =>
        Assert.Equal(expected, Typed.Number(typed, language) is { } number ? Typed.Text(number, Language.English) : null);

    [Fact]
    public void A_search_ignores_case_and_accents() => Assert.True(Searching.Holds("Θερμοκήπια Δράμας", "ΔΡΑΜΑΣ"));

    static bool IsGreek(string text) => text.Any(letter => letter is >= 'Ά' and <= 'ώ');

    static IEnumerable<string> Sources(string folder) => Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), "*.cs*", SearchOption.AllDirectories)
        .Where(path => Path.GetExtension(path) is ".cs" or ".cshtml" && !path.Split(Path.DirectorySeparatorChar).Contains("obj")).Select(File.ReadAllText);

    [GeneratedRegex(@"\b[A-Za-z][a-z]{3,}\b")]
    private static partial Regex EnglishWord();

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Hole();

    [GeneratedRegex("""(?:\bL\[|words\[|this\[|\bDone\(|new Phrase\(|new Field\("\w+", )\s*\$?"([^"]*)",\s*\$?"([^"]*)"[\]),]""")]
    private static partial Regex Pair();
}
