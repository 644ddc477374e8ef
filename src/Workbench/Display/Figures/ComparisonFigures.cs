namespace Workbench;

/// <summary>Figures of modelled against observed series.</summary>
public static class ComparisonFigures
{
    // Larger errors get the strongest colour, so that a few outliers do not bleach the rest.
    private const double ErrorScaleQuantile = 0.995;

    /// <summary>How often each range of values occurs: the observations as bars, and each model as a line.</summary>
    public static Figure PlotHistogram(this Comparison comparison, int bins = 50)
    {
        Require.Between(bins, 2, 1000);
        var all = comparison.All;
        var low = all.Min(series => series.Quantile(0));
        var high = all.Max(series => series.Quantile(1));
        var width = high > low ? (high - low) / bins : 1;
        var centres = Enumerable.Range(0, bins).Select(bin => low + (bin + 0.5) * width);
        var x = Canvas.Round(centres, Canvas.FineDigits);

        double[] DensityOf(TimeSeries series)
        {
            var density = new double[bins];
            foreach (var value in series.Data.Where(double.IsFinite))
            {
                var bin = Math.Min(bins - 1, (int)((value - low) / width));
                density[bin] += 1 / (comparison.Count * width);
            }
            return density;
        }

        var canvas = new Canvas(Quantity(comparison), "Probability density").Layout(new { bargap = 0.05 });
        var colours = Colours(comparison);
        foreach (var (index, series) in all.Index())
        {
            var points = new { x, y = Canvas.Round(DensityOf(series)) };
            var isObserved = index == 0;
            if (isObserved)
            {
                var bars = new { marker = new { color = Palette.Translucent(colours[index], 0.35) } };
                canvas.Add("bar", series.Name, panel: 0, points, bars);
            }
            else
            {
                var steps = new { mode = "lines", line = new { color = colours[index], shape = "hvh" } };
                canvas.Add("scatter", series.Name, panel: 0, points, steps);
            }
        }

        var title = $"Distribution of {comparison.Observed.Name}";
        return canvas.Done(title, comparison.Provenance, comparison.CoverageNote);
    }

    /// <summary>Observations and models over some days.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="from">The first UTC day; by default the last 1 May that has values, or else the first day.</param>
    /// <param name="days">How many days are shown.</param>
    public static Figure PlotTimeSeries(this Comparison comparison, DateTime? from = null, int days = 14)
    {
        Require.Positive(days);
        var observed = comparison.Observed;
        var start = from ?? DefaultStart(observed);
        var shown = comparison.All.Select(series => series.Between(start, start.AddDays(days)));
        return SeriesFigures.Lines([.. shown], observed.Name, $"{days} days of {observed.Name}");
    }

    /// <summary>
    /// The error of the named model, or else of the first, by day and hour, with one panel for each year.
    /// </summary>
    public static Figure PlotErrorHeatmap(this Comparison comparison, string? model = null)
    {
        var errors = comparison.Model(model) - comparison.Observed;
        var limit = errors.Map(Math.Abs).Quantile(ErrorScaleQuantile);
        var scale = new ColourScale($"Modelled − observed ({errors.Unit.Symbol()})", Palette.Diverging, -limit, limit);
        return DayByHourHeatmap.Plot(errors, $"Errors of {errors.Name}", scale, nameYears: true);
    }

    internal static string Quantity(Comparison comparison) =>
        Canvas.Quantity(comparison.Observed.Name, comparison.Observed.Unit);

    /// <summary>The observations' colour, and then each model's.</summary>
    internal static string[] Colours(Comparison comparison) =>
        Palette.For(comparison.All.Select(series => series.Name));

    internal static string[] ModelColours(Comparison comparison) => Colours(comparison)[1..];

    private static DateTime DefaultStart(TimeSeries observed)
    {
        bool HasValueAtNoon(DateTime day) => !double.IsNaN(observed[day.AddHours(12)]);

        var firstsOfMay = observed.Years().Select(year => TimeAxis.NewYear(year).AddMonths(4));
        return firstsOfMay.LastOrDefault(HasValueAtNoon, observed.Axis.Start);
    }
}
