namespace Workbench;

/// <summary>Figures of modelled against observed series.</summary>
public static class ComparisonFigures
{
    /// <summary>How often each range of values occurs: the observations as bars, and each model as a line.</summary>
    public static Figure PlotHistogram(this Comparison comparison, int bins = 50)
    {
        Require.Between(bins, 2, 1000);
        var all = comparison.All;
        var (low, high) = (all.Min(series => series.Quantile(0)), all.Max(series => series.Quantile(1)));
        var width = high > low ? (high - low) / bins : 1;
        var centres = Canvas.Round(Enumerable.Range(0, bins).Select(bin => low + (bin + 0.5) * width), 7);
        var canvas = new Canvas(Quantity(comparison), "Probability density").Layout(new { bargap = 0.05 });
        foreach (var ((index, series), color) in all.Index().Zip(Colours(comparison)))
        {
            var density = new double[bins];
            foreach (var value in series.Data.Where(double.IsFinite))
                density[Math.Min(bins - 1, (int)((value - low) / width))] += 1 / (comparison.Count * width);
            if (index == 0)
            {
                canvas.Add(
                    "bar",
                    series.Name,
                    0,
                    new
                    {
                        x = centres,
                        y = Canvas.Round(density),
                        marker = new { color = Palette.Translucent(color, 0.35) },
                    }
                );
            }
            else
            {
                canvas.Add(
                    "scatter",
                    series.Name,
                    0,
                    new
                    {
                        x = centres,
                        y = Canvas.Round(density),
                        mode = "lines",
                        line = new { color, shape = "hvh" },
                    }
                );
            }
        }
        return canvas.Done(
            $"Distribution of {comparison.Observed.Name}",
            comparison.Provenance,
            comparison.CoverageNote
        );
    }

    /// <summary>Observations and models over some days.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="from">The first UTC day; by default the last 1 May that has values, or else the first day.</param>
    /// <param name="days">How many days are shown.</param>
    public static Figure PlotTimeSeries(this Comparison comparison, DateTime? from = null, int days = 14)
    {
        Require.Positive(days);
        var observed = comparison.Observed;
        var start = from
            ?? observed
                .Years()
                .Select(year => TimeAxis.NewYear(year).AddMonths(4))
                .LastOrDefault(may => !double.IsNaN(observed[may.AddHours(12)]), observed.Axis.Start);
        return SeriesFigures.Lines(
            [.. comparison.All.Select(series => series.Between(start, start.AddDays(days)))],
            observed.Name,
            $"{days} days of {observed.Name}"
        );
    }

    /// <summary>The error of the named model, or else of the first, by day and hour, with one panel for each year.</summary>
    public static Figure PlotErrorHeatmap(this Comparison comparison, string? model = null)
    {
        var errors = comparison.Model(model) - comparison.Observed;
        var limit = errors.Map(Math.Abs).Quantile(0.995);
        return SeriesFigures.DayByHour(
            errors,
            $"Errors of {errors.Name}",
            $"Modelled − observed ({errors.Unit.Symbol()})",
            Palette.Diverging,
            -limit,
            limit,
            nameYears: true
        );
    }

    internal static string Quantity(Comparison comparison) =>
        Canvas.Quantity(comparison.Observed.Name, comparison.Observed.Unit);

    /// <summary>The observations' colour, and then each model's.</summary>
    internal static string[] Colours(Comparison comparison) =>
        Palette.For(comparison.All.Select(series => series.Name));
}
