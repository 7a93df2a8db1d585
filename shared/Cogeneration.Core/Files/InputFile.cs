using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Files;

/// <summary>A file that a user brought, from a disk, a zip or an upload. Faults cite its name.</summary>
public sealed record InputFile(string Name, byte[] Bytes)
{
    public const int DefaultMaxBytes = 64 << 20;

    /// <summary>Reads a file or a pipe, and refuses one that is absent or larger than the limit.</summary>
    public static InputFile Load(string path, int maxBytes = DefaultMaxBytes)
    {
        if (!File.Exists(path))
        {
            throw new RefusedException(path, Directory.Exists(path) ? "this is a folder. Name a file." : "there is no such file.");
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Read(path, stream, maxBytes);
    }

    /// <summary>Reads no more than the limit, whatever length the stream claims.</summary>
    public static InputFile Read(string name, Stream stream, int maxBytes = DefaultMaxBytes)
    {
        RefusedException TooLarge() => new(name, $"the file is larger than the limit of {maxBytes:N0} bytes.");
        if (stream.CanSeek && stream.Length > maxBytes)
        {
            throw TooLarge();
        }

        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (bytes.Length + count > maxBytes)
            {
                throw TooLarge();
            }

            bytes.Write(buffer, 0, count);
        }

        return new InputFile(name, bytes.ToArray());
    }
}
