namespace Cogeneration.Documents.Keys;

/// <summary>What a certificate's holder may sign. It is written in the subject's organisational unit.</summary>
public enum CertificateRole
{
    /// <summary>A certification body, which signs seals. It brings its own certificate, so any that claims no other role is taken as this.</summary>
    Body,

    /// <summary>Central's certificate authority, which signs only certificates.</summary>
    Authority,

    /// <summary>Central, which signs receipts, messages and evidence.</summary>
    Central,

    /// <summary>A unit's edge. The common name is the unit's code.</summary>
    Unit,

    /// <summary>A broker's or the console's end of a TLS connection.</summary>
    Server,
}
