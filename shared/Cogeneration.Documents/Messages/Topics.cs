using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Messages;

/// <summary>The MQTT topics, all under <c>cogen/v1/{unit}/</c>. A unit connects with its code as client id, and nothing is retained.</summary>
public static class Topics
{
    /// <summary>The largest MQTT packet: a document and its headers.</summary>
    public const int MaxPacketBytes = Envelope.MaxBytes + 1024;

    /// <summary>Hours files, seals and renewal requests, one signed document to a message.</summary>
    public static string ToCentral(string unit) => $"cogen/v1/{unit}/to-central";

    /// <summary>Receipts, heating values, revocations and renewed certificates.</summary>
    public static string ToEdge(string unit) => $"cogen/v1/{unit}/to-edge";

    /// <summary>
    /// The edge publishes here the hash of each message that it has stored, other than a receipt, and central stops sending that one.
    /// An empty payload, sent on connecting, asks for all that wait.
    /// </summary>
    public static string Seen(string unit) => $"cogen/v1/{unit}/seen";

    /// <summary>The unit whose topic this is, or null.</summary>
    public static string? UnitOf(string topic) => topic.Split('/') is ["cogen", "v1", var unit, _] && UnitCode.IsValid(unit) ? unit : null;

    public static bool MayPublish(string unit, string topic) => topic == ToCentral(unit) || topic == Seen(unit);

    public static bool MaySubscribe(string unit, string filter) => filter == ToEdge(unit);
}
