using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Security.Cryptography;

namespace Workbench;

/// <summary>
/// Unpacks gzip into the cache, a buffer at a time and within limits that real downloads stay far below.
/// </summary>
internal static class Gzip
{
    private const long MostBytes = 1L << 30;
    private const int BufferBytes = 1 << 16;
    private const int TrailerBytes = 8;
    private const int NameLength = 24;

    /// <summary>Where a file's content can be read: its own path, unless it is packed with gzip.</summary>
    public static string Unpacked(string path)
    {
        if (FileSignature.Of(path) != FileKind.Gzip)
            return path;

        using var packed = Storage.Open(path);
        var folder = Convert.ToHexStringLower(SHA256.HashData(packed))[..NameLength];
        var target = CacheFolder.Unpacked.Use(folder, Path.GetFileNameWithoutExtension(path) + ".data");

        // The trailer vouches for the last member alone, so the checksum of the whole is kept beside the copy.
        var note = CacheFolder.Unpacked.Use(folder, "checksum");
        byte[] ChecksumOfCopy() => UnpackedCopy.Checksum(target) is { } crc ? BitConverter.GetBytes(crc) : [];
        if (CacheEntry.Read(note) is { } noted && noted.ToArray().SequenceEqual(ChecksumOfCopy()))
            return target;

        try
        {
            // Nothing is written before the size is known.
            var length = Unpack(path, packed, Stream.Null);
            Storage.Write(target, stream =>
            {
                Unpack(path, packed, stream);
                CheckTrailer(packed, stream, length);
            });
            CacheEntry.Write(note, stream => stream.Write(ChecksumOfCopy()));
            return target;
        }
        catch (InvalidDataException error)
        {
            throw new WorkbenchException($"{path} is a damaged or cut-off gzip file. Fetch it again.", error);
        }
    }

    private static long Unpack(string path, Stream packed, Stream target)
    {
        var allowed = Math.Min(MostBytes, Archive.AllowedBytes(packed.Length));
        packed.Position = 0;
        using var source = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        var buffer = new byte[BufferBytes];
        var length = 0L;
        for (var read = source.Read(buffer); read > 0; read = source.Read(buffer))
        {
            length += read;
            if (length > allowed)
            {
                throw new WorkbenchException(
                    $"{path} has {packed.Length:N0} bytes and would unpack to more than {allowed:N0}, "
                        + "which is the limit for its size. If you trust it, unpack it yourself."
                );
            }

            target.Write(buffer, 0, read);
        }

        return length;
    }

    // .NET ends quietly where a file is cut off. A whole one ends with the checksum and length of its last member.
    private static void CheckTrailer(Stream packed, Stream unpacked, long length)
    {
        if (length == 0 || packed.Length < TrailerBytes)
            throw new InvalidDataException();

        var trailer = new byte[TrailerBytes];
        packed.Position = packed.Length - TrailerBytes;
        packed.ReadExactly(trailer);
        var lastLength = BinaryPrimitives.ReadUInt32LittleEndian(trailer.AsSpan(sizeof(uint)));
        if (lastLength > length)
            throw new InvalidDataException();

        var checksum = new Crc32();
        unpacked.Position = length - lastLength;
        checksum.Append(unpacked);
        if (checksum.GetCurrentHashAsUInt32() != BinaryPrimitives.ReadUInt32LittleEndian(trailer))
            throw new InvalidDataException();
    }
}
