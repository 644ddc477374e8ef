using System.Text;

namespace Workbench;

/// <summary>The one place where a user's bytes become text.</summary>
internal static class TextDecoding
{
    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Read(string path) => Decode(path, Storage.ReadBytes(path), null);

    /// <summary>By the byte-order mark; else as <paramref name="encoding"/>; else as UTF-16 or UTF-8 if it is that; else as Windows-1252.</summary>
    public static string Decode(string path, byte[] bytes, string? encoding)
    {
        var head = bytes.AsSpan(0, Math.Min(bytes.Length, 2000));
        var guess =
            encoding is not null ? Named(encoding)
            : head.Count((byte)0) > head.Length / 3
                ? (head.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode)
            : System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8
            : Encoding.GetEncoding(1252);
        using var reader = new StreamReader(new MemoryStream(bytes), guess, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd().TrimEnd('\u001A').Replace("\uFEFF", "", StringComparison.Ordinal);
        Require.That(
            !text.AsSpan().ContainsAnyInRange('\0', '\u0008'),
            $"{path} is neither text nor in a format that the workbench reads, or it is damaged."
        );
        return text.ReplaceLineEndings("\n");
    }

    private static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new WorkbenchException(
                $"The encoding '{name}' is not known. Use a name such as utf-8, windows-1250 or iso-8859-2.",
                error
            );
        }
    }
}
