namespace Workbench;

/// <summary>Figures that look for what a single score hides.</summary>
public static class DiagnosticFigures
{
    private const int MostDots = 3000;
    private const int HoursPerYear = 8760;

    /// <summary>Each model against the observations, in a panel of its own. Long series are thinned evenly.</summary>
    public static Figure PlotScatter(this Comparison comparison)
    {
        var observed = comparison.Observed;
        var present = Enumerable.Range(0, observed.Axis.Count).Where(step => !double.IsNaN(observed[step])).ToArray();
        // At random, since a fixed stride could keep to some hours of the day.
        new Rng(0).Shuffle(present.AsSpan());
        var steps = present[..Math.Min(MostDots, present.Length)];

        var low = comparison.All.Min(series => series.Quantile(0));
        var high = comparison.All.Max(series => series.Quantile(1));
        double[] diagonal = [low, high];

        var unit = observed.Unit.Symbol();
        var panels = comparison.Models.Count;
        var columns = PanelGrid.ColumnsFor(panels);
        var canvas = new Canvas($"Observed ({unit})", $"Modelled ({unit})", panels, columns, panelHeight: 260);
        var colours = ComparisonFigures.ModelColours(comparison);
        foreach (var (panel, model) in comparison.Models.Index())
        {
            var x = steps.Select(step => observed[step]);
            var y = steps.Select(step => model[step]);
            var dot = new
            {
                color = colours[panel],
                size = 3,
                opacity = 0.35,
            };
            canvas.Markers(name: null, x, y, dot, panel);
            canvas.Line(name: null, diagonal, diagonal, Palette.Observed, panel, width: 1).AsDecoration();
            canvas.PanelTitle(panel, model.Name);
        }

        var note = comparison.CoverageNote;
        if (steps.Length < present.Length)
            note += $" Each panel shows the same {steps.Length:N0} of them, drawn at random.";
        return canvas.Done($"Modelled against observed {observed.Name}", comparison.Provenance, note);
    }

    /// <summary>
    /// Modelled minus observed as boxes: the median, the quartiles, and whiskers to the 1 and 99 % quantiles.
    /// </summary>
    public static Figure PlotDeviations(this Comparison comparison, DeviationGroup grouping)
    {
        var words = Diagnostics.Words(grouping);
        var yTitle = $"Modelled − observed ({comparison.Observed.Unit.Symbol()})";
        var canvas = new Canvas(Canvas.Capitalised(words), yTitle)
            .Layout(new { boxmode = "group" })
            .XAxis(new { type = "category" })
            .YAxis(new { zeroline = true, zerolinecolor = Palette.Observed });

        var byModel = Diagnostics.Groups(comparison, grouping).GroupBy(group => group.Model);
        foreach (var (groups, colour) in byModel.Zip(ComparisonFigures.ModelColours(comparison)))
        {
            double?[] Quantile(double probability) =>
                Canvas.Round(groups.Select(group => Stats.Quantile(group.Sorted, probability)));

            var boxes = new
            {
                x = groups.Select(group => group.Label).ToArray(),
                lowerfence = Quantile(0.01),
                q1 = Quantile(0.25),
                median = Quantile(0.5),
                q3 = Quantile(0.75),
                upperfence = Quantile(0.99),
                marker = new { color = colour },
                line = new { width = 1 },
            };
            canvas.Add("box", groups.Key, panel: 0, boxes);
        }

        var note = $"Whiskers reach the 1 and 99 % quantiles. {comparison.CoverageNote}";
        return canvas.Done($"Deviations by {words}", comparison.Provenance, note);
    }

    /// <summary>
    /// The smoothed distribution of each series. All use the kernel width that suits the observations, halved to show
    /// more detail.
    /// </summary>
    public static Figure PlotDensity(this Comparison comparison)
    {
        var sorted = comparison.All.Select(series => Stats.Sorted(series.Data)).ToList();
        var width = Density.Bandwidth(sorted[0]) / 2;
        var low = sorted.Min(values => values[0]) - 2 * width;
        var high = sorted.Max(values => values[^1]) + 2 * width;
        var grid = PlotPoints.Between(low, high, intervals: 240);

        var canvas = new Canvas(ComparisonFigures.Quantity(comparison), "Probability density");
        foreach (var (series, values, colour) in comparison.All.Zip(sorted, ComparisonFigures.Colours(comparison)))
            canvas.Line(series.Name, grid, Density.At(values, width, grid), colour);
        return canvas.Done($"Density of {comparison.Observed.Name}", comparison.Provenance, comparison.CoverageNote);
    }

    /// <summary>
    /// The cumulative distribution of the changes within some hours, from its 0.5 to its 99.5 % quantile.
    /// </summary>
    public static Figure PlotRamps(this Comparison comparison, int hours = 1)
    {
        var xTitle = $"Change within {hours} h ({comparison.Observed.Unit.Symbol()})";
        var canvas = new Canvas(xTitle, "Share of changes that are lower");
        // Without the lowest and the highest change, which would stretch the axis.
        var shares = PlotPoints.Between(0, 1, intervals: 200)[1..^1];
        foreach (var (series, colour) in comparison.All.Zip(ComparisonFigures.Colours(comparison)))
        {
            var changes = Diagnostics.Changes(series, Diagnostics.StepsIn(series, hours));
            var sorted = Stats.Sorted(changes);
            canvas.Line(series.Name, shares.Select(share => Stats.Quantile(sorted, share)), shares, colour);
        }
        return canvas.Done($"Ramps of {comparison.Observed.Name}", comparison.Provenance, comparison.CoverageNote);
    }

    /// <summary>Duration curves: for how many hours of an average year each series is at least at some level.</summary>
    public static Figure PlotDuration(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to plot.");
        var unit = all[0].Unit;
        var shares = PlotPoints.Between(0, 1, intervals: 365);
        var hours = shares.Select(share => HoursPerYear * share);

        var canvas = new Canvas("Hours of the year", Canvas.Quantity("Level", unit));
        var colours = Palette.For(all.Select(one => one.Name));
        foreach (var (one, colour) in all.Zip(colours))
        {
            var sorted = Stats.Sorted(one.Expect(unit).Data);
            var levels = shares.Select(share => Stats.Quantile(sorted, 1 - share));
            canvas.Line(one.Name, hours, levels, colour);
        }
        return canvas.Done("Duration curves", Provenance.Of(all.Select(one => one.Provenance)));
    }

    /// <summary>Every table and figure of the comparison, in one output.</summary>
    public static ComparisonReport Report(this Comparison comparison) =>
        new(
            [comparison.Summary(), comparison.TimeShift(), comparison.Extremes(), comparison.Ramps()],
            [
                comparison.PlotScatter(),
                comparison.PlotDensity(),
                .. Enum.GetValues<DeviationGroup>().Select(comparison.PlotDeviations),
                comparison.PlotRamps(),
            ]
        );
}
