using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>A place in a cell. Jupyter counts code points, and the kernel counts lines and UTF-16 units.</summary>
/// <param name="Code">The cell's text.</param>
/// <param name="Index">The UTF-16 units before the place.</param>
internal sealed record TextCursor(string Code, int Index)
{
    public int CodePoints => Code[..Index].EnumerateRunes().Count();

    public static TextCursor AfterCodePoints(string code, int codePoints)
    {
        var before = code.EnumerateRunes().Take(codePoints);
        return new(code, before.Sum(rune => rune.Utf16SequenceLength));
    }

    /// <summary>The start of the name that is being typed here, with the <c>#!</c> of a magic command.</summary>
    public TextCursor StartOfWord()
    {
        var start = Index;
        while (start > 0 && IsOfName(Code[start - 1]))
            start--;
        var isMagic = Code.AsSpan(0, start).EndsWith("#!");
        return this with { Index = isMagic ? start - "#!".Length : start };
    }

    /// <summary>The name that starts here.</summary>
    public string WordFromHere() => string.Concat(Code[Index..].TakeWhile(IsOfName));

    /// <summary>The body of a command that asks the kernel about this place.</summary>
    public JsonObject ToCommand()
    {
        var lines = Code[..Index].Split('\n');
        var position = new JsonObject { ["line"] = lines.Length - 1, ["character"] = lines[^1].Length };
        return new() { ["code"] = Code, ["linePosition"] = position };
    }

    private static bool IsOfName(char character) => char.IsLetterOrDigit(character) || character == '_';
}
