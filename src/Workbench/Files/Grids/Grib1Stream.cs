namespace Workbench;

/// <summary>The bytes of an open GRIB file, and the integers in them.</summary>
internal sealed class Grib1Stream(string path) : IDisposable
{
    private readonly FileStream _stream = Storage.Open(path);

    public string Path => path;

    /// <summary>A big-endian integer.</summary>
    public static int Unsigned(byte[] bytes, int at, int length)
    {
        var value = 0;
        foreach (var next in bytes.AsSpan(at, length))
            value = (value << 8) | next;
        return value;
    }

    /// <summary>A big-endian integer whose first bit is its sign, and whose other bits are its magnitude.</summary>
    public static int Signed(byte[] bytes, int at, int length)
    {
        var signBit = 1 << (8 * length - 1);
        var stored = Unsigned(bytes, at, length);
        var magnitude = stored & (signBit - 1);
        return (stored & signBit) == 0 ? magnitude : -magnitude;
    }

    /// <summary>
    /// Where the next message starts, after any zeros that pad the one before; null at the file's end.
    /// </summary>
    public long? NextMessage(long position)
    {
        _stream.Position = position;
        var first = _stream.ReadByte();
        while (first == 0)
        {
            position++;
            first = _stream.ReadByte();
        }
        if (first < 0)
            return null;
        if (!Holds(position, "GRIB"u8))
            throw Damaged($"there is no message at byte {position:N0}");
        return position;
    }

    public bool Holds(long position, ReadOnlySpan<byte> marker) => marker.SequenceEqual(Bytes(position, marker.Length));

    public byte[] Bytes(long position, int length)
    {
        var bytes = new byte[length];
        _stream.Position = position;
        var read = _stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        return read == length ? bytes : throw Damaged("it ends inside a message");
    }

    public WorkbenchException Damaged(string cause) =>
        new($"{path} is a damaged or cut-off GRIB file: {cause}. Fetch it again.");

    public void Dispose() => _stream.Dispose();
}
