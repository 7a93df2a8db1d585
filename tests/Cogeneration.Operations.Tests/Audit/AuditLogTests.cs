using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;

namespace Cogeneration.Operations.Tests.Audit;

public class AuditLogTests
{
    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void Writers_on_two_connections_keep_one_unbroken_chain(Store store)
    {
        using var test = new TestCentral(store);
        using var second = Installation.Open(test.Folder, test.Clock);

        Parallel.For(0, 20, n => (n % 2 == 0 ? test.Central : second).AuditRead(TestCentral.Clerk, "CHP-01", $"Ώρες\n\0\ud800 {n}"));

        var check = AuditLog.Verify(test.Central, TestCentral.Admin);
        Assert.Empty(check.Faults);
        Assert.Equal(20, check.Entries);
    }

    [Theory]
    [InlineData("UPDATE audit_log SET actor = 'other' WHERE id = 2", "Entry 2 was altered")]
    [InlineData("DELETE FROM audit_log WHERE id = 2", "Entries 2 to 2 were removed")]
    [InlineData("DELETE FROM audit_log WHERE id = 3", "its end was removed")]
    [InlineData("DELETE FROM audit_log; UPDATE audit_head SET id = 0, hash = ''", "the log was rewritten")]
    public void A_change_to_the_log_is_found(string change, string finding)
    {
        using var test = new TestCentral();
        foreach (var what in new[] { "hours", "prices", "statement" })
        {
            test.Central.AuditRead(TestCentral.Clerk, "CHP-01", what);
        }

        var head = AuditLog.Verify(test.Central, TestCentral.Admin).Head;
        test.Central.Database.Write(sql => sql.Execute(change));

        Assert.Contains(finding, AuditLog.Verify(test.Central, TestCentral.Admin, head).Faults[0]);
    }

    [Fact]
    public void A_producer_reads_only_its_own_unit_and_never_the_log()
    {
        using var test = new TestCentral();
        var producer = TestCentral.ProducerOf("CHP-01");

        test.Central.AuditRead(producer, "CHP-01", "hours");

        Assert.Throws<NotFoundException>(() => test.Central.AuditRead(producer, "CHP-02", "hours"));
        Assert.Throws<ForbiddenException>(() => AuditLog.List(test.Central, producer));
        var entry = Assert.Single(AuditLog.List(test.Central, TestCentral.Admin, unit: "CHP-01"));
        Assert.Equal(("producer", "read", "hours"), (entry.Actor, entry.Action, entry.Detail));
    }
}
