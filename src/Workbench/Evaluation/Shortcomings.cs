namespace Workbench;

/// <summary>Gathers the diagnostics of a comparison into one measure of each kind.</summary>
public static class Shortcomings
{
    /// <summary>How far each model misses the observations in its errors, variance, extremes and ramps.</summary>
    /// <remarks>
    /// Lower is better in every row. The extremes are the lowest and the highest band of
    /// <see cref="Diagnostics.Extremes"/>, and the ramps are those of one step.
    /// </remarks>
    public static Table Misses(this Comparison comparison)
    {
        var observed = comparison.Observed;
        var bands = Diagnostics.DefaultBands(observed);
        var lowest = bands[0];
        var highest = bands[^1];

        double Miss(TimeSeries model, Func<TimeSeries, double> measure) => Math.Abs(measure(model) - measure(observed));
        double PerCent(TimeSeries model, Func<TimeSeries, double> measure) =>
            100 * Miss(model, measure) / measure(observed);

        var tests = new Dictionary<string, Func<TimeSeries, double>>
        {
            ["NMAE"] = model => comparison.Score(model.Name).Nmae,
            ["NRMSE"] = model => comparison.Score(model.Name).Nrmse,
            ["1 − correlation"] = model => 1 - comparison.Score(model.Name).R,
            ["Miss in the variance (%)"] = model => PerCent(model, SeriesStatistics.Variance),
            [$"Miss in hours {lowest.Name}"] = model => Miss(model, series => HoursIn(series, lowest)),
            [$"Miss in hours {highest.Name}"] = model => Miss(model, series => HoursIn(series, highest)),
            ["Miss in the mean rise (%)"] = model => PerCent(model, MeanRise),
        };

        var rows = tests.Select(test => comparison.Models.Select(model => (object)test.Value(model)).Prepend(test.Key));
        var columns = comparison.Models.Select(model => model.Name).Prepend("Test");
        return comparison.Tabulate("Misses", columns, rows);
    }

    private static double HoursIn(TimeSeries series, ValueBand band) =>
        series.Data.Count(band.Contains) * series.Axis.Step.TotalHours;

    private static double MeanRise(TimeSeries series) =>
        series.Ramps().Map(change => change > 0 ? change : double.NaN).Mean();
}
