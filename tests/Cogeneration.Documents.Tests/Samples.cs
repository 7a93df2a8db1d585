using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Signing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Documents.Tests;

static class Samples
{
    public static readonly MarketMonth March = new(2026, 3);
    public static readonly Instant Now = Instant.FromUtc(2026, 4, 1, 6, 0);

    public static TestEdge Edge(Keys.Signer? signer = null) => new(signer ?? TestParties.Unit("CHP-1"), new FakeTimeProvider(Now.ToDateTimeOffset()));

    public static Signed<HoursFile> Interim(Keys.Signer? signer = null)
    {
        var edge = Edge(signer);
        return edge.Interim(edge.Hour(March.Start));
    }

    public static string TextOf(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    public static Signed<T> Verify<T>(byte[] bytes)
        where T : IDocument<T> => TestParties.Trust.Require(SignedDocument.Read<T>(bytes, "file.xml"));

    public static void Refused(string cause, Func<object> act) => Assert.Contains(cause, Assert.Throws<RefusedException>(act).Message, StringComparison.Ordinal);

    public static void Refused(string cause, string file) => Refused(cause, () => Verify<HoursFile>(Encoding.UTF8.GetBytes(file)));
}
