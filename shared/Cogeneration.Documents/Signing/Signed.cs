using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Documents.Signing;

/// <summary>A document that passed its schema and whose signature matches its embedded certificate. Whether that is trusted is a further question.</summary>
public sealed record Signed<T>(T Content, Envelope Envelope)
    where T : IDocument<T>
{
    public byte[] Bytes => Envelope.Bytes;

    /// <inheritdoc cref="Envelope.Hash"/>
    public string Hash => Envelope.Hash;

    public Certificate Signer => Envelope.Signer;
}

public static class SignedDocument
{
    /// <summary>Refuses content that its reader would refuse.</summary>
    public static Signed<T> Sign<T>(this T content, Signer signer)
        where T : IDocument<T> => Envelope.Sign(content.ToXml(), signer, T.NamesItsSigner).As<T>();

    /// <summary>Checks limits, signature and schema. Follow it with <see cref="TrustStore.Require"/>.</summary>
    public static Signed<T> Read<T>(InputFile file)
        where T : IDocument<T> => Envelope.Open(file).As<T>();

    public static Signed<T> Read<T>(byte[] bytes, string name = "")
        where T : IDocument<T> => Read<T>(new InputFile(name, bytes));
}
