namespace Cogeneration.Operations;

/// <summary>How far long work has come. The total is null where it is not known beforehand. It may be reported from any thread.</summary>
public sealed record Progress(int Done, int? Total, string Latest);
