using System.Text;

namespace Workbench;

/// <summary>A file's text in UTF-8, which takes half the memory of a string. Each line ends in LF or in CR LF.</summary>
internal readonly record struct Utf8Text(ReadOnlyMemory<byte> Bytes)
{
    public static Utf8Text Of(string text) => new(Encoding.UTF8.GetBytes(text));

    /// <summary>The text from its first line break on.</summary>
    public Utf8Text WithoutFirstLine() => new(Bytes[Bytes.Span.IndexOf((byte)'\n')..]);

    /// <summary>About so many characters from the start.</summary>
    public string Head(int length) => new Utf8Text(Bytes[..Math.Min(length, Bytes.Length)]).ToString();

    public override string ToString() => Encoding.UTF8.GetString(Bytes.Span).ReplaceLineEndings("\n");
}
