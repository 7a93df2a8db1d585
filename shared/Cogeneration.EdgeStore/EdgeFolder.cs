namespace Cogeneration.EdgeStore;

/// <summary>The files of an edge's data folder.</summary>
public sealed record EdgeFolder(string Root)
{
    public string DatabasePath => Path.Combine(Root, "edge.db");

    public string KeyPath => Path.Combine(Root, "edge.key");

    public string SettingsPath => Path.Combine(Root, "edge.yaml");

    /// <summary>What runs until there is a seal, and afterwards what the next seal request proposes.</summary>
    public string PlantPath => Path.Combine(Root, "plant.yaml");

    /// <summary>The latest seal. The database holds a second copy, and either mends the other.</summary>
    public string SealPath => Path.Combine(Root, "seal.xml");

    public string EnrolmentRequestPath => Path.Combine(Root, "enrolment-request.xml");

    public string LockPath => Path.Combine(Root, "edge.lock");
}
