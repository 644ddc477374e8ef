namespace Workbench;

/// <summary>
/// Okabe and Ito's colours, and a few of Paul Tol's, which readers with colour-vision deficiencies can tell apart.
/// </summary>
internal static class Palette
{
    public const string Observed = "#333333";
    public const string Modelled = "#D55E00";
    public const string Pv = "#E69F00";
    public const string Wind = "#0072B2";
    public const string Load = "#CC79A7";
    public const string Faint = "#999999";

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
        "#117733",
        "#DDCC77",
        "#AA4499",
        "#661100",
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

    /// <summary>
    /// A colour for each name: its own for observations, load and the usual technologies, and an unused one for the others.
    /// </summary>
    public static string[] For(IEnumerable<string> names)
    {
        // Of two names with the same colour of their own, the first gets it.
        var claimed = new List<string?>();
        foreach (var own in names.Select(Own))
            claimed.Add(claimed.Contains(own) ? null : own);

        var unused = Cycle.Except(claimed.OfType<string>()).ToArray();
        var colours = new List<string>();
        var handedOut = 0;
        foreach (var own in claimed)
        {
            colours.Add(own ?? unused[handedOut % unused.Length]);
            if (own is null)
                handedOut++;
        }
        return [.. colours];
    }

    public static string Translucent(string colour, double opacity)
    {
        var channels = Convert.FromHexString(colour.AsSpan(1));
        return $"rgba({string.Join(',', channels)},{opacity})";
    }

    private static string? Own(string name)
    {
        var firstWord = name.ToLowerInvariant().Split(' ', '-', ',')[0];
        return firstWord switch
        {
            "observed" => Observed,
            "modelled" => Modelled,
            "pv" => Pv,
            "wind" => Wind,
            "load" or "demand" => Load,
            "hydro" => "#56B4E9",
            "nuclear" => "#882255",
            "coal" => "#8C6D31",
            "gas" or "combined" => Faint,
            "cogeneration" => "#AAAA00",
            "storage" or "battery" => "#332288",
            "exchange" or "imports" => "#44AA99",
            _ => null,
        };
    }
}
