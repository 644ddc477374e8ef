using System.Text.RegularExpressions;
using Plotly.NET;

namespace Workbench;

/// <summary>The axes of a chart's panels, which plotly.js calls <c>x</c>, <c>x2</c> and so on.</summary>
internal static class ChartAxes
{
    private static readonly Regex InLayout = new(@"^([xy])axis(\d*)$");

    /// <summary>The names of the axes in one direction, <c>x</c> or <c>y</c>. Every chart has the first.</summary>
    public static List<string> Of(GenericChart chart, char direction)
    {
        var described = GenericChart
            .getLayout(chart)
            .GetProperties(false)
            .Select(setting => InLayout.Replace(setting.Key, "$1$2"));
        var used = GenericChart.getTraces(chart).Select(trace => OfTrace(trace, direction));
        return
        [
            .. described
                .Concat(used)
                .Prepend($"{direction}")
                .Where(name => Regex.IsMatch(name, $@"^{direction}\d*$"))
                .Distinct(),
        ];
    }

    public static string OfTrace(Trace trace, char direction) =>
        PlotlySettings.Get(trace, $"{direction}axis")?.ToString() ?? $"{direction}";

    /// <summary>The name under which a layout has an axis's settings.</summary>
    public static string Key(string axis) => $"{axis[0]}axis{axis[1..]}";

    /// <summary>The pairs of axes that have something drawn on them.</summary>
    public static List<(string X, string Y)> Panels(GenericChart chart) =>
        [.. GenericChart.getTraces(chart).Select(trace => (OfTrace(trace, 'x'), OfTrace(trace, 'y'))).Distinct()];
}
