using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Intake;

namespace Cogeneration.Operations.Tests.Intake;

/// <summary>A central on 9 April 2026 with one sealed plant, CHP-1.</summary>
sealed class IntakeRig : IDisposable
{
    public static readonly MarketMonth March = new(2026, 3);

    public IntakeRig(Store store = Store.Sqlite)
    {
        Test = new TestCentral(store);
        Edge = Central.WithAuthority().SealedPlant();
    }

    public TestCentral Test { get; }

    public Installation Central => Test.Central;

    public TestEdge Edge { get; }

    public JudgedMonth? Month => Central.Database.Read(sql => PlantHours.Monthly(sql, "CHP-1", March));

    /// <summary>The electricity of the first hour in the monthly file that stands.</summary>
    public decimal? SettledKwh => Month?.Hours[0].Find(SecondaryQuantity.Electricity)!.Kwh;

    public UnitDelivery Overview => Assert.Single(Central.Database.Read(sql => DeliveryOverview.Of(sql, March, "CHP-1")));

    public IReadOnlyList<PlantFile> Files => PlantRecords.Files(Central, TestCentral.Clerk, "CHP-1");

    public IReadOnlyList<Finding> Findings => PlantRecords.Findings(Central, TestCentral.Clerk, "CHP-1");

    public static void AssertRefused(string cause, IntakeResult result) => Assert.Contains(cause, string.Join('\n', result.Receipt.Content.Faults), StringComparison.Ordinal);

    public IntakeResult Send(byte[] bytes) => PlantIntake.Receive(Central, "CHP-1", bytes);

    public IntakeResult Send<T>(Signed<T> document)
        where T : IDocument<T> => Send(document.Bytes);

    public IntakeResult Upload(byte[] bytes, Actor? actor = null) => PlantIntake.Upload(Central, actor ?? TestCentral.Clerk, new InputFile("upload.xml", bytes));

    public void Deliver<T>(params IEnumerable<Signed<T>> documents)
        where T : IDocument<T> => Assert.All(documents, document => Assert.Empty(Send(document).Receipt.Content.Faults));

    public void Wait(Duration time) => Test.Clock.Advance(time.ToTimeSpan());

    public void Dispose() => Test.Dispose();
}
