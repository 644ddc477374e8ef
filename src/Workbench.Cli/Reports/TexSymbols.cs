namespace Workbench.Cli;

/// <summary>The TeX commands that stand for one symbol or space, by their name after the backslash.</summary>
internal static class TexSymbols
{
    private static readonly Dictionary<string, string> Letters = new()
    {
        ["alpha"] = "α",
        ["beta"] = "β",
        ["gamma"] = "γ",
        ["delta"] = "δ",
        ["epsilon"] = "ϵ",
        ["varepsilon"] = "ε",
        ["eta"] = "η",
        ["theta"] = "θ",
        ["kappa"] = "κ",
        ["lambda"] = "λ",
        ["mu"] = "μ",
        ["nu"] = "ν",
        ["xi"] = "ξ",
        ["pi"] = "π",
        ["rho"] = "ρ",
        ["sigma"] = "σ",
        ["tau"] = "τ",
        ["phi"] = "ϕ",
        ["chi"] = "χ",
        ["psi"] = "ψ",
        ["omega"] = "ω",
        ["Gamma"] = "Γ",
        ["Delta"] = "Δ",
        ["Theta"] = "Θ",
        ["Lambda"] = "Λ",
        ["Sigma"] = "Σ",
        ["Phi"] = "Φ",
        ["Omega"] = "Ω",
        ["infty"] = "∞",
        ["partial"] = "∂",
        ["top"] = "⊤",
    };

    private static readonly Dictionary<string, string> Operators = new()
    {
        ["cdot"] = "⋅",
        ["times"] = "×",
        ["le"] = "≤",
        ["leq"] = "≤",
        ["ge"] = "≥",
        ["geq"] = "≥",
        ["ne"] = "≠",
        ["approx"] = "≈",
        ["sim"] = "∼",
        ["pm"] = "±",
        ["to"] = "→",
        ["in"] = "∈",
        ["land"] = "∧",
        ["lor"] = "∨",
        ["dots"] = "…",
        ["ldots"] = "…",
        ["sum"] = "∑",
        ["prod"] = "∏",
        ["int"] = "∫",
        ["lt"] = "<",
        ["gt"] = ">",
        ["mid"] = "∣",
        ["|"] = "‖",
        ["{"] = "{",
        ["}"] = "}",
        ["%"] = "%",
    };

    private static readonly Dictionary<string, string> Spaces = new()
    {
        [","] = "0.17em",
        [";"] = "0.28em",
        ["quad"] = "1em",
        ["qquad"] = "2em",
    };

    /// <summary>The command's MathML, or null if it is not known.</summary>
    public static string? ToMathMl(string name)
    {
        if (Letters.TryGetValue(name, out var letter))
            return $"<mi>{letter}</mi>";
        if (Operators.TryGetValue(name, out var symbol))
            return $"<mo>{Html.Text(symbol)}</mo>";
        if (Spaces.TryGetValue(name, out var width))
            return $"<mspace width=\"{width}\"></mspace>";
        return null;
    }
}
