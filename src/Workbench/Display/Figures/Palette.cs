namespace Workbench;

/// <summary>Okabe and Ito's colours, and a few of Paul Tol's, which readers with colour-vision deficiencies can tell apart.</summary>
internal static class Palette
{
    public const string Observed = "#333333",
        Modelled = "#D55E00",
        Pv = "#E69F00",
        Wind = "#0072B2",
        Load = "#CC79A7",
        Faint = "#999999";

    private static readonly string[] Cycle =
    [
        Modelled,
        "#009E73",
        "#56B4E9",
        Load,
        Wind,
        Pv,
        "#8C6D31",
        Faint,
        "#F0E442",
        "#332288",
        "#882255",
        "#44AA99",
        "#AAAA00",
    ];

    /// <summary>Blue below zero, and vermilion above.</summary>
    public static object[][] Diverging { get; } =
    [
        [0, Wind],
        [0.5, "#FFFFFF"],
        [1, Modelled],
    ];

    public static object[][] Sequential { get; } =
    [
        [0, "#F7FBFF"],
        [0.35, "#56B4E9"],
        [0.7, Wind],
        [1, "#04264A"],
    ];

    public static string At(int index) => Cycle[index % Cycle.Length];

    /// <summary>A colour for each name: its own for observations, PV, wind and load, and an unused one for the others.</summary>
    public static string[] For(IEnumerable<string> names)
    {
        var taken = new HashSet<string>();
        var own = names.Select(Own).Select(colour => colour is not null && taken.Add(colour) ? colour : null).ToList();
        var (free, next) = (Cycle.Except(taken).ToArray(), 0);
        return [.. own.Select(colour => colour ?? free[next++ % free.Length])];
    }

    public static string Translucent(string colour, double opacity) =>
        FormattableString.Invariant($"rgba({string.Join(',', Convert.FromHexString(colour.AsSpan(1)))},{opacity})");

    private static string? Own(string name) =>
        name.ToLowerInvariant().Split(' ', '-', ',')[0] switch
        {
            "observed" => Observed,
            "modelled" => Modelled,
            "pv" => Pv,
            "wind" => Wind,
            "load" or "demand" => Load,
            _ => null,
        };
}
