using static System.FormattableString;

namespace Workbench.Tests;

/// <summary>Small files in providers' layouts, with invented values, and what the tests of reading share.</summary>
internal static class Downloads
{
    /// <summary>0 kW at 3 m/s, and 300 kW more for each m/s up to 13.</summary>
    public static Turbine Ramp { get; } = new("ramp", PowerCurve.FromTable([0, 3, 13], [0, 0, 3000], cutOut: 25));

    public static string Sample(string name) => NetCdfTests.Sample(Path.Combine("Downloads", name));

    public static Dictionary<string, string> Where(string column, string text) => new() { [column] = text };

    public static WindChain Farm(double latitude, double longitude, double hubHeight = 100) =>
        new(new([new(new("farm", latitude, longitude), Ramp, hubHeight)]));

    public static IEnumerable<double> Rising(double first, int count, double by = 1) =>
        Enumerable.Range(0, count).Select(step => first + by * step);

    public static string Lines(string header, IEnumerable<FormattableString> rows) =>
        string.Join('\n', [header, .. rows.Select(Invariant), ""]);
}
