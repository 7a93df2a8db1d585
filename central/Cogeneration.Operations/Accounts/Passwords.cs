using System.Buffers.Text;
using System.Security.Cryptography;
using Cogeneration.Core.Faults;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace Cogeneration.Operations.Accounts;

/// <summary>Passwords are judged by length alone, and stored as salted PBKDF2-SHA512.</summary>
public static class Passwords
{
    public const int Shortest = 12;
    public const int Longest = 200;

    const int FewestDistinct = 5;

    static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 210_000 }));
    static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword("", Random()));

    /// <summary>Four groups of five characters, none of which can be misread: 99 bits.</summary>
    public static string Random() =>
        string.Join('-', Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 5)));

    internal static string Hash(string password, string name) =>
        password.Length is < Shortest or > Longest
            ? throw new RefusedException("password", $"use {Shortest} to {Longest} characters. A few words in a row will do.")
            : password.Distinct().Count() < FewestDistinct || password.Equals(name, StringComparison.OrdinalIgnoreCase)
            ? throw new RefusedException("password", "this is too easy to guess. A few words in a row will do.")
            : Hasher.HashPassword("", password);

    /// <summary>Takes as long without a hash as with one, so that the time does not tell which accounts exist.</summary>
    internal static bool Match(string? hash, string password) =>
        password.Length <= Longest && Hasher.VerifyHashedPassword("", hash ?? Decoy.Value, password) != PasswordVerificationResult.Failed && hash is not null;
}

static class Secret
{
    /// <summary>256 random bits, which need no slow hash to be safe in the database.</summary>
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
}
