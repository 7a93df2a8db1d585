using System.Globalization;
using Cogeneration.Core.Formats;

namespace Cogeneration.Operations.Audit;

/// <summary>Who did what, and to which unit if to one. The hash covers the entry and the hash before it.</summary>
public sealed record AuditEntry(long Id, Instant At, string Actor, string Action, string? Unit, string Detail, string Hash)
{
    /// <summary>No field holds a line break, so the lines can be told apart.</summary>
    internal string HashAfter(string previous) =>
        Sha256.Of(string.Create(CultureInfo.InvariantCulture, $"{previous}\n{Id}\n{At.ToUnixTimeMilliseconds()}\n{Actor}\n{Action}\n{Unit}\n{Detail}"));
}

/// <summary>The outcome of checking the whole chain: its length, its last hash, and what is wrong with it, if anything.</summary>
public sealed record AuditCheck(long Entries, string Head, IReadOnlyList<string> Faults);
