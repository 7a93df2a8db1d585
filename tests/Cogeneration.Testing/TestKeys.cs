using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Cogeneration.Testing;

/// <summary>RSA keys that are made once for each process, since making one takes longer than most tests.</summary>
public static class TestKeys
{
    static readonly ConcurrentDictionary<int, Lazy<RSA>> Made = new();

    /// <summary>The same key for the same number. Do not dispose it.</summary>
    public static RSA Rsa(int number) => Made.GetOrAdd(number, _ => new Lazy<RSA>(() => RSA.Create(2048))).Value;
}
