using System.Text;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Turns the TeX that notebooks use into MathML, which browsers draw with no script or font to fetch.</summary>
/// <remarks>It knows scripts, fractions, roots, accents, text and common symbols. A formula with anything else is shown as its source.</remarks>
internal sealed class TexMath
{
    private static readonly Regex Token = new(
        @"\\(?:text|mathrm|operatorname)\{[^{}]*\}|\\[a-zA-Z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S"
    );

    private static readonly Dictionary<string, string> Letters = Pairs(
        "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi ϕ chi χ psi ψ omega ω "
            + "Gamma Γ Delta Δ Theta Θ Lambda Λ Sigma Σ Phi Φ Omega Ω infty ∞ partial ∂ top ⊤"
    );

    private static readonly Dictionary<string, string> Operators = Pairs(
        "cdot ⋅ times × le ≤ leq ≤ ge ≥ geq ≥ ne ≠ approx ≈ sim ∼ pm ± to → in ∈ land ∧ lor ∨ dots … ldots … sum ∑ prod ∏ int ∫ lt < gt > mid ∣ | ‖ { { } } % %"
    );

    private static readonly Dictionary<string, string> Spaces = Pairs(", 0.17em ; 0.28em quad 1em qquad 2em");

    private readonly Queue<string> _tokens;

    private TexMath(string tex) => _tokens = new(Token.Matches(tex).Select(match => match.Value));

    public static string ToMathMl(string tex, bool block)
    {
        try
        {
            return $"<math{(block ? " display=\"block\"" : "")}>{new TexMath(tex).Row(null)}</math>";
        }
        catch (FormatException)
        {
            return $"<code class=\"tex\">{Html.Text(tex)}</code>";
        }
    }

    private static Dictionary<string, string> Pairs(string list) =>
        list.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    private string Next() => _tokens.TryDequeue(out var token) ? token : throw new FormatException();

    private bool Take(string token) => _tokens.TryPeek(out var next) && next == token && _tokens.TryDequeue(out _);

    private string Row(string? end)
    {
        var row = new StringBuilder("<mrow>");
        while (end is null ? _tokens.Count > 0 : !Take(end))
        {
            var limits = _tokens.TryPeek(out var first) && first is @"\sum" or @"\prod";
            var atom = Atom();
            var (below, above) = (Take("_") ? Atom() : null, Take("^") ? Atom() : null);
            below ??= Take("_") ? Atom() : null;
            var tag = (below, above) switch
            {
                (null, null) => "mrow",
                (_, null) => limits ? "munder" : "msub",
                (null, _) => limits ? "mover" : "msup",
                _ => limits ? "munderover" : "msubsup",
            };
            row.Append(tag == "mrow" ? atom : $"<{tag}>{atom}{below}{above}</{tag}>");
        }
        return row.Append("</mrow>").ToString();
    }

    private string Atom() =>
        Next() switch
        {
            "{" => Row("}"),
            "}" or "_" or "^" or "&" => throw new FormatException(),
            @"\frac" or @"\tfrac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
            @"\sqrt" => $"<msqrt>{Atom()}</msqrt>",
            @"\bar" or @"\overline" => $"<mrow style=\"border-top: 1px solid; padding-top: 0.1em\">{Atom()}</mrow>",
            @"\hat" => $"<mover accent=\"true\">{Atom()}<mo>^</mo></mover>",
            @"\left" =>
                $"<mrow><mo>{Html.Text(Next().TrimStart('\\'))}</mo>{Row(@"\right")}<mo>{Html.Text(Next().TrimStart('\\'))}</mo></mrow>",
            (@"\min" or @"\max" or @"\exp" or @"\ln" or @"\log" or @"\sin" or @"\cos" or @"\tanh") and var name =>
                $"<mo lspace=\"0.1em\" rspace=\"0.1em\">{name[1..]}</mo>",
            ['\\', .., '}'] and { Length: > 2 } text =>
                $"<mtext>{Html.Text(text[(text.IndexOf('{') + 1)..^1].Replace(' ', '\u00A0'))}</mtext>",
            ['\\', .. var name] => Letters.TryGetValue(name, out var letter) ? $"<mi>{letter}</mi>"
            : Operators.TryGetValue(name, out var symbol) ? $"<mo>{Html.Text(symbol)}</mo>"
            : Spaces.TryGetValue(name, out var width) ? $"<mspace width=\"{width}\"></mspace>"
            : throw new FormatException(),
            [>= '0' and <= '9', ..] and var number => $"<mn>{number}</mn>",
            [var one] when char.IsLetter(one) => $"<mi>{one}</mi>",
            var other => $"<mo stretchy=\"false\">{Html.Text(other.Replace('-', '−').Replace('\'', '′'))}</mo>",
        };
}
