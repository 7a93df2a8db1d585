using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using static Cogeneration.Documents.Tests.Samples;

namespace Cogeneration.Documents.Tests;

public class SealCoverTests
{
    static readonly SealTerm First = Term("first", 0, 1000);

    [Theory]
    [InlineData(-1, SealGap.NotYetValid)]
    [InlineData(0, SealGap.NotYetValid)]
    [InlineData(1, null)]
    [InlineData(9, null)]
    [InlineData(10, SealGap.Expired)]
    [InlineData(11, SealGap.Expired)]
    public void A_seal_covers_only_the_hours_wholly_inside_it(int hour, SealGap? gap) => Assert.Equal(gap, Cover(Term("a", 0.5, 10.5)).GapIn(At(hour), ["a"]));

    [Fact]
    public void Resealing_in_mid_month_keeps_both_parts_and_the_hour_between()
    {
        var cover = Cover(First, Term("second", 300.5, 2000) with { Previous = "first" });

        Assert.Null(cover.GapIn(At(299), ["first"]));
        Assert.Null(cover.GapIn(At(300), ["first", "second"]));
        Assert.Null(cover.GapIn(At(301), ["second"]));
        Assert.Equal(SealGap.NotYetValid, cover.GapIn(At(300), ["second"]));
        Assert.Equal(SealGap.NotYetValid, cover.GapIn(At(299), ["first", "second"]));
    }

    [Fact]
    public void An_edge_has_a_day_to_install_a_new_seal_and_cannot_go_back_to_the_old()
    {
        var cover = Cover(First, Term("second", 300, 2000));
        Assert.Null(cover.GapIn(At(323), ["first"]));
        Assert.Equal(SealGap.Superseded, cover.GapIn(At(324), ["first"]));
    }

    [Fact]
    public void A_successor_that_is_backdated_or_was_a_mistake_takes_nothing_from_the_old_seal()
    {
        Assert.Null(Cover(First, Term("second", 0, 2000) with { SignedAt = At(300) }).GapIn(At(299), ["first"]));
        Assert.Null(Cover(First, Term("second", 300, 2000) with { RevokedFrom = At(300) }).GapIn(At(900), ["first"]));
    }

    [Fact]
    public void Two_seals_with_a_minute_between_them_do_not_cover_that_hour() =>
        Assert.Equal(SealGap.Expired, Cover(Term("a", 0, 5.25), Term("b", 5.27, 10)).GapIn(At(5), ["a", "b"]));

    [Theory]
    [InlineData(RevocationKind.Seal, "first")]
    [InlineData(RevocationKind.Key, "key")]
    public void The_earliest_revocation_of_the_seal_or_its_key_ends_it(RevocationKind kind, string subject)
    {
        Revocation Notice(string of, double hour) => new("CHP-1", kind, of, At(hour), "broken wire", Now);
        var cover = Cover(First.With([Notice(subject, 200), Notice(subject, 100.5), Notice("other", 1)]));

        Assert.Null(cover.GapIn(At(99), ["first"]));
        Assert.Equal(SealGap.Revoked, cover.GapIn(At(100), ["first"]));
    }

    [Fact]
    public void An_hour_is_not_sealed_by_a_seal_that_is_unnamed_unknown_or_of_another_edge()
    {
        var cover = Cover(First, First with { Hash = "other key", EdgeKeyId = "other" }, First with { Hash = "other unit", Unit = "CHP-2" });

        Assert.Equal(SealGap.NoSeal, cover.GapIn(At(5), []));
        Assert.Equal(SealGap.UnknownSeal, cover.GapIn(At(5), ["first", "home-made"]));
        Assert.Equal(SealGap.AnotherEdge, cover.GapIn(At(5), ["other key"]));
        Assert.Equal(SealGap.AnotherEdge, cover.GapIn(At(5), ["other unit"]));
        Assert.All(cover.Judge(Edge().Hour(At(5))).Quantities, quantity => Assert.Equal((false, "unsealed"), (quantity.Reliable, string.Join(' ', quantity.Reasons))));
    }

    static Instant At(double hour) => March.Start + Duration.FromHours(hour);

    static SealTerm Term(string hash, double from, double until) => new(hash, "CHP-1", "key", At(from), new Interval(At(from), At(until)));

    static SealCover Cover(params SealTerm[] seals) => new("CHP-1", "key", seals);
}
