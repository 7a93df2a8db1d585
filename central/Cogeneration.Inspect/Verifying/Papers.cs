using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;

namespace Cogeneration.Inspect.Verifying;

/// <summary>A signed document of any kind that has passed its signature and its schema.</summary>
/// <param name="Signed">The <see cref="Signed{T}"/> of its kind.</param>
sealed record Paper(string Kind, object Signed, Envelope Envelope, Instant SignedAt, Func<Trust, IReadOnlyList<Fault>> Doubts)
{
    public static Paper Open(InputFile file)
    {
        var envelope = Envelope.Open(file);
        return As<HoursFile>(envelope, "plant file") ?? As<Receipt>(envelope, "receipt") ?? As<Seal>(envelope, "seal")
            ?? As<SealRequest>(envelope, "seal request") ?? As<Revocation>(envelope, "revocation") ?? As<HeatingValues>(envelope, "heating values message")
            ?? As<EnrolmentRequest>(envelope, "enrolment request") ?? As<EnrolmentAnswer>(envelope, "enrolment answer")
            ?? As<RenewalRequest>(envelope, "renewal request") ?? As<Manifest>(envelope, "bundle manifest")
            ?? throw new RefusedException(file.Name, $"this release knows no document of the kind {XmlFields.Clean(envelope.Root.ToString(), 200)}.");
    }

    static Paper? As<T>(Envelope envelope, string kind)
        where T : IDocument<T> =>
        envelope.Is<T>() && envelope.As<T>() is var signed ? new Paper(kind, signed, envelope, signed.Content.SignedAt, trust => trust.Doubts(signed)) : null;
}

/// <summary>Documents that are examined together, so that the links between them can be followed.</summary>
sealed class Papers
{
    readonly ILookup<string, Paper> byHash;

    public Papers(IEnumerable<InputFile> files)
    {
        var faults = new FaultList();
        All = [.. files.Select(file => faults.Gather(() => Paper.Open(file))).OfType<Paper>()];
        Unreadable = faults.ToList();
        byHash = All.ToLookup(paper => paper.Envelope.Hash);
    }

    public IReadOnlyList<Paper> All { get; }

    public IReadOnlyList<Fault> Unreadable { get; }

    /// <summary>Copies are not dropped: the same content may have been signed again by someone else, and each signer is checked.</summary>
    public IReadOnlyList<Signed<T>> Of<T>()
        where T : IDocument<T> => [.. All.Select(paper => paper.Signed).OfType<Signed<T>>()];

    public IEnumerable<Paper> WithHash(string hash) => byHash[hash];

    public Signed<T>? Find<T>(string hash)
        where T : IDocument<T> => byHash[hash].Select(paper => paper.Signed).OfType<Signed<T>>().FirstOrDefault();

    /// <summary>When central first accepted a document, by its receipt.</summary>
    public Instant? AcceptedAt(string hash) =>
        Of<Receipt>().Where(receipt => receipt.Content.Accepted && receipt.Content.Document == hash).Min(receipt => (Instant?)receipt.Content.SignedAt);
}
