using System.Text;
using System.Text.Unicode;

namespace Workbench;

/// <summary>The one place where a user's bytes become text.</summary>
internal static class TextDecoding
{
    private const int SampleBytes = 2000;
    private const char DosEndOfFile = '\u001A';
    private const string ByteOrderMark = "\uFEFF";

    // Those two, and the rarer line breaks.
    private const string ChangedByDecoding = "\u001A\uFEFF\f\u0085\u2028\u2029";

    // The mark of UTF-32 starts with that of UTF-16.
    private static readonly Encoding[] WithMarks =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.UTF8,
    ];

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Read(string path) => Decode(path, Storage.ReadBytes(path), encoding: null);

    /// <summary>
    /// By the byte-order mark; else as <paramref name="encoding"/>; else as UTF-16 or UTF-8 if it is that; else as
    /// Windows-1252.
    /// </summary>
    public static string Decode(string path, byte[] bytes, string? encoding)
    {
        var withoutMark = encoding is null ? Guess(bytes) : Named(encoding);
        var marked = Array.Find(WithMarks, one => bytes.AsSpan().StartsWith(one.Preamble));
        var decoded = (marked ?? withoutMark).GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        var text = decoded.TrimEnd(DosEndOfFile).Replace(ByteOrderMark, "", StringComparison.Ordinal);
        var isBinary = text.AsSpan().ContainsAnyInRange('\0', '\u0008');
        Require.That(
            !isBinary,
            $"{path} is neither text nor in a format that the workbench reads. Export it as CSV, Parquet or NetCDF."
        );
        return text.ReplaceLineEndings("\n");
    }

    /// <summary>Decodes as <see cref="Decode"/> does. Most files need no change, and are not copied.</summary>
    public static Utf8Text ToUtf8(string path, byte[] bytes, string? encoding)
    {
        var text = bytes.AsMemory(
            bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0
        );
        return encoding is null && IsCleanUtf8(text.Span) ? new(text) : Utf8Text.Of(Decode(path, bytes, encoding));
    }

    /// <summary>The encoding of this name, if there is one.</summary>
    public static Encoding? Find(string? name)
    {
        try
        {
            return name is null ? null : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static bool IsCleanUtf8(ReadOnlySpan<byte> text)
    {
        if (text.ContainsAnyInRange((byte)0, (byte)8) || text.Count((byte)'\r') != text.Count("\r\n"u8))
            return false;

        foreach (var character in ChangedByDecoding)
        {
            if (text.IndexOf(Encoding.UTF8.GetBytes([character])) >= 0)
                return false;
        }

        return Utf8.IsValid(text);
    }

    private static Encoding Guess(byte[] bytes)
    {
        // In UTF-16, the high byte of every digit and Latin letter is zero.
        var head = bytes.AsSpan(0, Math.Min(bytes.Length, SampleBytes));
        var isUtf16 = head.Count((byte)0) > head.Length / 3;
        if (isUtf16)
        {
            var isHighByteFirst = head.IndexOf((byte)0) % 2 == 0;
            return isHighByteFirst ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(1252);
    }

    private static Encoding Named(string name) =>
        Find(name)
        ?? throw new WorkbenchException(
            $"The encoding '{name}' is not known. Use a name such as utf-8, windows-1250 or iso-8859-2."
        );
}
