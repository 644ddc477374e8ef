using System.Globalization;

namespace Workbench;

/// <summary>The names of components as PyPSA can read them.</summary>
internal static class PyPsaNames
{
    // pandas takes these for missing values or for truth values, in any case.
    private static readonly HashSet<string> NoText = new(
        ["", "na", "n/a", "#n/a", "#na", "<na>", "nan", "-nan", "null", "none", "true", "false", "inf", "-inf"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The name, with an underscore after it if pandas would not read it as text.</summary>
    public static string Readable(string name)
    {
        var isNumber = double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return isNumber || NoText.Contains(name) ? $"{name}_" : name;
    }

    /// <summary>A component's name in a zone. A system on its own has the zone with no name.</summary>
    public static string InZone(string zone, string name) => zone.Length == 0 ? name : $"{zone} {name}";

    /// <summary>The bus that a series' name gives, as <c>load/NORD</c> does.</summary>
    public static string BusOf(TimeSeries series) => series.Name.Split('/', 2) is [_, var bus] ? bus : "bus";
}
