using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Core.Tests.Yaml;

public class YamlFileTests
{
    readonly FaultList faults = new();

    [Fact]
    public void Every_fault_is_reported_at_once_with_its_line_and_key()
    {
        var root = Read("tarif: 1\nfee: 1,5\nroutine:\n  poll: soon\nfee: 2\n");
        root.Required("tariff");
        root.Required("fee")!.AsNumber();
        root.Required("routine")!.AsMap()!.Required("poll")!.AsDuration();
        root.RefuseOtherKeys();

        Assert.Equal(
            ["in.yaml, line 5", "in.yaml, line 1", "in.yaml, line 2, fee", "in.yaml, line 4, routine.poll", "in.yaml, line 1, tarif"],
            faults.ToList().Select(fault => fault.Where));
        Assert.EndsWith("Did you mean 'tariff'?", faults.ToList()[^1].Message);
    }

    [Fact]
    public void Anchors_and_merge_keys_are_expanded()
    {
        var second = Read("a: &base { x: 0x10, y: 2m }\nb: { <<: *base, y: 90s }\n").Required("b")!.AsMap()!;
        Assert.Equal((16, Duration.FromSeconds(90)), (second.Required("x")!.AsInteger(), second.Required("y")!.AsDuration()));
    }

    [Fact]
    public void A_no_break_space_is_a_space_except_between_quotes()
    {
        var inner = Read("a:\u00A0\n\u00A0\u00A0x:\u00A01\u00A0# it's\n  y\u202F:\u00A0[1,\u00A02]\n  \u200Bz: \"b\u00A0c\"\n").Required("a")!.AsMap()!;
        Assert.Equal((1, 2, "b\u00A0c"), (inner.Required("x")!.AsInteger(), inner.Required("y")!.AsList()![1].AsInteger(), inner.Required("z")!.AsText()));
    }

    [Theory]
    [InlineData("", "found none")]
    [InlineData("a:\n\tb: 1\n", "Indent with spaces")]
    [InlineData("a: [1, 2\nb: 3\n", "not valid YAML")]
    [InlineData("a: 1\n---\na: 2\n", "line 2: a second document")]
    [InlineData("a: *nothing\n", "names no anchor")]
    public void What_is_not_one_document_is_refused(string text, string message) => Assert.Contains(message, Refusal(text));

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains("limit of 32 levels", Refusal("a: " + string.Concat(Enumerable.Repeat("[\n ", 10_000))));

    [Fact]
    public void Aliases_that_multiply_are_refused() => Assert.Contains(
        "expands to more than",
        Refusal("a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 9).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n"))));

    YamlMap Read(string text) => YamlFile.Read(new InputFile("in.yaml", Encoding.UTF8.GetBytes(text)), faults);

    string Refusal(string text) => Assert.Throws<RefusedException>(() => Read(text)).Message;
}
