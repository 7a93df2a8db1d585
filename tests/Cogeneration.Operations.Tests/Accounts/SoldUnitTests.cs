using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Evidence;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Tests.Accounts;

public class SoldUnitTests
{
    const string Code = EngineMonths.Unit;

    static readonly MarketMonth March = EngineMonths.March;
    static readonly MarketMonth April = March.Next;

    [Theory, InlineData(Store.Sqlite), InlineData(Store.Postgres)]
    public void Each_producer_has_the_statements_files_and_tariffs_of_its_own_months(Store store)
    {
        using var engine = new EngineMonths(store);
        engine.GoTo(new LocalDate(2026, 5, 10));
        Pass(engine, "BUYER", April.FirstDay);
        engine.SetTariff(April, 120);
        engine.Supply(March).Supply(April);
        var central = engine.Central;
        var statements = new[] { March, April }.Select(month => engine.Issue(month, RunKind.Initial)).ToList();

        foreach (var (producer, own, other, tariff) in new[] { ("PRODUCER", statements[0], statements[1], 100m), ("BUYER", statements[1], statements[0], 120m) })
        {
            var actor = ActorOf(engine, producer);
            Assert.Equal(own, Assert.Single(StatementLog.List(central, actor)));
            Assert.Equal(own.Run, Assert.Single(RunLog.List(central, actor)).Id);
            Assert.NotEmpty(EvidenceBundles.Export(central, actor, own.Run).Bytes);
            Assert.Throws<NotFoundException>(() => EvidenceBundles.Export(central, actor, other.Run));
            Assert.Empty(MonthStatus.Of(central, actor, other.Month).Units);
            Assert.Empty(Substitutes.List(central, actor));
            Assert.Equal(tariff, Assert.Single(Registries.OfUnit(central, actor, Code).All<Tariff>(Code)).EurPerMwh);
            Assert.Contains($"{own.Month}", System.Text.Encoding.UTF8.GetString(ImportLog.Original(central, actor, Assert.Single(ImportLog.List(central, actor, Code)).Id).Bytes));

            var file = Assert.Single(PlantRecords.Files(central, actor, Code));
            var others = PlantRecords.Files(central, TestCentral.Clerk, Code, month: other.Month)[0];
            Assert.Equal(own.Month, file.Month);
            Assert.All([file.Hash, file.Receipt], hash => Assert.NotEmpty(SignedStore.Download(central, actor, hash).Bytes));
            Assert.All([others.Hash, others.Receipt], hash => Assert.Throws<NotFoundException>(() => SignedStore.Download(central, actor, hash)));
        }
    }

    [Fact]
    public void A_statement_stays_with_the_producer_that_it_names_when_a_sale_is_backdated()
    {
        using var engine = new EngineMonths().Supply(March);
        var initial = engine.Issue(March, RunKind.Initial);
        Pass(engine, "BUYER", March.FirstDay);
        engine.Inject(March, 990);
        var (corrective, buyer) = (engine.Issue(March, RunKind.Corrective), ActorOf(engine, "BUYER"));

        Assert.Equal(initial.Number, Assert.Single(StatementLog.List(engine.Central, ActorOf(engine, "PRODUCER"))).Number);
        Assert.Equal(corrective.Number, Assert.Single(StatementLog.List(engine.Central, buyer)).Number);
        Assert.Throws<ForbiddenException>(() => EvidenceBundles.Export(engine.Central, buyer, corrective.Run));
    }

    [Fact]
    public void Days_go_to_who_held_them_a_split_month_to_neither_and_a_unit_can_come_back()
    {
        using var engine = new EngineMonths();
        Pass(engine, "BUYER", new LocalDate(2026, 3, 15));
        Pass(engine, "PRODUCER", new LocalDate(2026, 6, 1));
        var (seller, buyer) = (ActorOf(engine, "PRODUCER"), ActorOf(engine, "BUYER"));
        IEnumerable<int> MonthsOf(Actor actor) => Enumerable.Range(1, 7).Where(month => actor.Sees(Code, new MarketMonth(2026, month)));

        Assert.Equal([1, 2, 6, 7], MonthsOf(seller));
        Assert.Equal([4, 5], MonthsOf(buyer));
        var handover = Instant.FromUtc(2026, 3, 14, 23, 0);
        Assert.Equal((true, false), (seller.Sees(Code, handover - Duration.Epsilon), seller.Sees(Code, handover)));
        Assert.Equal((false, true), (buyer.Sees(Code, handover - Duration.Epsilon), buyer.Sees(Code, handover)));
        Assert.Equal((March.Previous, April, April.Next), (seller.NearestSeen(Code, April), buyer.NearestSeen(Code, March), buyer.NearestSeen(Code, new(2027, 1))));
    }

    static void Pass(EngineMonths engine, string producer, LocalDate from) => engine.Test.Enter(
        engine.Test.Entry<Producer>("PRODUCER") with { Code = producer },
        Registries.OfUnit(engine.Central, TestCentral.Clerk, Code).All<Unit>(Code).First() with { From = from, Producer = producer });

    static Actor ActorOf(EngineMonths engine, string producer) => Parties.ActorOf(engine.Central, new Account(producer, [Role.Producer]) { Party = producer });
}
