namespace Cogeneration.Operations.Access;

/// <summary>No role implies another. The first three are the operator's staff, who see every unit.</summary>
public enum Role
{
    /// <summary>Users, enrolment, registries and the audit log.</summary>
    Administrator,

    /// <summary>Registries, imports, proposals of substitutes, runs and statements.</summary>
    Settlement,

    /// <summary>Decides on substitutes that someone else proposed.</summary>
    Approver,

    /// <summary>Reads its own units, objects to their statements and declares for them.</summary>
    Producer,

    /// <summary>Reads the units that it certifies, and changes nothing.</summary>
    CertificationBody,
}
