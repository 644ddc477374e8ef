using System.Text;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>
/// Turns the TeX that notebooks use into MathML, which browsers draw with no script or font to fetch.
/// </summary>
/// <remarks>
/// It knows scripts, fractions, roots, accents, text and common symbols. A formula with anything else is shown as its
/// source.
/// </remarks>
internal sealed class TexMath
{
    private static readonly Regex Token = new(
        """
        \\(?:text|mathrm|operatorname)\{[^{}]*\}  # upright text
        | \\[a-zA-Z]+                             # a command
        | \\.                                     # an escaped character
        | [0-9]+(?:\.[0-9]+)?                     # a number
        | \S
        """,
        RegexOptions.IgnorePatternWhitespace
    );

    private readonly Queue<string> _tokens;

    private TexMath(string tex) => _tokens = new(Token.Matches(tex).Select(match => match.Value));

    public static string ToMathMl(string tex, bool block)
    {
        try
        {
            var display = block ? " display=\"block\"" : "";
            var row = new TexMath(tex).Row(end: null);
            return $"<math{display}>{row}</math>";
        }
        catch (FormatException)
        {
            return $"<code class=\"tex\">{Html.Text(tex)}</code>";
        }
    }

    private string Next() => _tokens.TryDequeue(out var token) ? token : throw new FormatException();

    private string? Peek() => _tokens.TryPeek(out var token) ? token : null;

    private bool Take(string token)
    {
        if (Peek() != token)
            return false;
        _tokens.Dequeue();
        return true;
    }

    /// <summary>Everything up to a closing token, or with none, to the formula's end.</summary>
    private string Row(string? end)
    {
        var row = new StringBuilder("<mrow>");
        while (Peek() != end)
            row.Append(AtomWithScripts());
        if (end is not null)
            Take(end);
        return row.Append("</mrow>").ToString();
    }

    private string AtomWithScripts()
    {
        var takesLimits = Peek() is @"\sum" or @"\prod";
        var atom = Atom();

        // The subscript may stand before or after the superscript.
        var below = Script("_");
        var above = Script("^");
        below ??= Script("_");
        if (below is null && above is null)
            return atom;

        var tag = (below, above) switch
        {
            (_, null) => takesLimits ? "munder" : "msub",
            (null, _) => takesLimits ? "mover" : "msup",
            _ => takesLimits ? "munderover" : "msubsup",
        };
        return $"<{tag}>{atom}{below}{above}</{tag}>";
    }

    private string? Script(string mark) => Take(mark) ? Atom() : null;

    private string Atom()
    {
        var token = Next();
        return token switch
        {
            "{" => Row("}"),
            "}" or "_" or "^" or "&" => throw new FormatException(),
            @"\frac" or @"\tfrac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
            @"\sqrt" => $"<msqrt>{Atom()}</msqrt>",
            @"\bar" or @"\overline" => $"<mrow style=\"border-top: 1px solid; padding-top: 0.1em\">{Atom()}</mrow>",
            @"\hat" => $"<mover accent=\"true\">{Atom()}<mo>^</mo></mover>",
            @"\left" => Bracketed(),
            @"\min" or @"\max" or @"\exp" or @"\ln" or @"\log" or @"\sin" or @"\cos" or @"\tanh" =>
                $"<mo lspace=\"0.1em\" rspace=\"0.1em\">{token[1..]}</mo>",
            ['\\', _, .., '}'] => UprightText(token),
            ['\\', .. var name] => TexSymbols.ToMathMl(name) ?? throw new FormatException(),
            [>= '0' and <= '9', ..] => $"<mn>{token}</mn>",
            [var letter] when char.IsLetter(letter) => $"<mi>{letter}</mi>",
            _ => Operator(token),
        };
    }

    private string Bracketed()
    {
        var opening = Bracket(Next());
        var inside = Row(@"\right");
        var closing = Bracket(Next());
        return $"<mrow><mo>{Html.Text(opening)}</mo>{inside}<mo>{Html.Text(closing)}</mo></mrow>";
    }

    private static string Bracket(string token) =>
        token switch
        {
            "." => "",
            @"\{" or @"\}" => token[1..],
            @"\|" => "‖",
            @"\langle" => "⟨",
            @"\rangle" => "⟩",
            [_] => token,
            _ => throw new FormatException(),
        };

    private static string UprightText(string token)
    {
        const char NoBreakSpace = '\u00A0';
        var text = token[(token.IndexOf('{') + 1)..^1];
        return $"<mtext>{Html.Text(text.Replace(' ', NoBreakSpace))}</mtext>";
    }

    private static string Operator(string token)
    {
        var typeset = token.Replace('-', '−').Replace('\'', '′');
        return $"<mo stretchy=\"false\">{Html.Text(typeset)}</mo>";
    }
}
