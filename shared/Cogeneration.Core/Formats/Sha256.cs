using System.Security.Cryptography;
using System.Text;

namespace Cogeneration.Core.Formats;

/// <summary>Hashes as <c>sha256sum</c> prints them: 64 lower-case hexadecimal digits.</summary>
public static class Sha256
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
