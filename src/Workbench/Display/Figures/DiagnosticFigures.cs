namespace Workbench;

/// <summary>Figures that look for what a single score hides.</summary>
public static class DiagnosticFigures
{
    private const int MostDots = 3000;

    /// <summary>Each model against the observations, in a panel of its own. Long series are thinned evenly.</summary>
    public static Figure PlotScatter(this Comparison comparison)
    {
        var (observed, unit) = (comparison.Observed, comparison.Observed.Unit.Symbol());
        var present = Enumerable.Range(0, observed.Axis.Count).Where(step => !double.IsNaN(observed[step])).ToArray();
        // At random, since a fixed stride could keep to some hours of the day.
        new Rng(0).Shuffle(present.AsSpan());
        var steps = present[..Math.Min(MostDots, present.Length)];
        double[] range =
        [
            comparison.All.Min(series => series.Quantile(0)),
            comparison.All.Max(series => series.Quantile(1)),
        ];
        var canvas = new Canvas(
            $"Observed ({unit})",
            $"Modelled ({unit})",
            comparison.Models.Count,
            columns: comparison.Models.Count == 4 ? 2 : 3,
            panelHeight: 260
        );
        foreach (
            var ((panel, model), color) in comparison.Models.Index().Zip(ComparisonFigures.Colours(comparison).Skip(1))
        )
        {
            canvas
                .Markers(
                    null,
                    steps.Select(step => observed[step]),
                    steps.Select(step => model[step]),
                    new
                    {
                        color,
                        size = 3,
                        opacity = 0.35,
                    },
                    panel
                )
                .Line(null, range, range, Palette.Observed, panel, width: 1)
                .PanelTitle(panel, model.Name);
        }

        return canvas.Done(
            $"Modelled against observed {observed.Name}",
            comparison.Provenance,
            comparison.CoverageNote
                + (
                    steps.Length < present.Length
                        ? $" Each panel shows the same {steps.Length:N0} of them, drawn at random."
                        : ""
                )
        );
    }

    /// <summary>Modelled minus observed as boxes: the median, the quartiles, and whiskers to the 1 and 99 % quantiles.</summary>
    public static Figure PlotDeviations(this Comparison comparison, DeviationGroup grouping)
    {
        var words = Diagnostics.Words(grouping);
        var canvas = new Canvas(
            char.ToUpperInvariant(words[0]) + words[1..],
            $"Modelled − observed ({comparison.Observed.Unit.Symbol()})"
        )
            .Layout(new { boxmode = "group" })
            .XAxis(new { type = "category" })
            .YAxis(new { zeroline = true, zerolinecolor = Palette.Observed });
        foreach (
            var (groups, color) in Diagnostics
                .Groups(comparison, grouping)
                .GroupBy(group => group.Model)
                .Zip(ComparisonFigures.Colours(comparison).Skip(1))
        )
        {
            double?[] Quantile(double probability) =>
                Canvas.Round(groups.Select(group => Stats.Quantile(group.Sorted, probability)));
            canvas.Add(
                "box",
                groups.Key,
                0,
                new
                {
                    x = groups.Select(group => group.Label).ToArray(),
                    lowerfence = Quantile(0.01),
                    q1 = Quantile(0.25),
                    median = Quantile(0.5),
                    q3 = Quantile(0.75),
                    upperfence = Quantile(0.99),
                    marker = new { color },
                    line = new { width = 1 },
                }
            );
        }
        return canvas.Done(
            $"Deviations by {words}",
            comparison.Provenance,
            $"Whiskers reach the 1 and 99 % quantiles. {comparison.CoverageNote}"
        );
    }

    /// <summary>The smoothed distribution of each series. All use the kernel width that suits the observations, halved to show more detail.</summary>
    public static Figure PlotDensity(this Comparison comparison)
    {
        var all = comparison.All.Select(series => Stats.Sorted(series.Data)).ToList();
        var width = Density.Bandwidth(all[0]) / 2;
        double[] grid =
        [
            .. Enumerable
                .Range(0, 241)
                .Select(point =>
                    double.Lerp(
                        all.Min(values => values[0]) - 2 * width,
                        all.Max(values => values[^1]) + 2 * width,
                        point / 240.0
                    )
                ),
        ];
        var canvas = new Canvas(ComparisonFigures.Quantity(comparison), "Probability density");
        foreach (var (series, values, colour) in comparison.All.Zip(all, ComparisonFigures.Colours(comparison)))
            canvas.Line(series.Name, grid, Density.At(values, width, grid), colour);
        return canvas.Done($"Density of {comparison.Observed.Name}", comparison.Provenance, comparison.CoverageNote);
    }

    /// <summary>The cumulative distribution of the changes within some hours, from its 0.5 to its 99.5 % quantile.</summary>
    public static Figure PlotRamps(this Comparison comparison, int hours = 1)
    {
        var canvas = new Canvas(
            $"Change within {hours} h ({comparison.Observed.Unit.Symbol()})",
            "Share of changes that are lower"
        );
        double[] shares = [.. Enumerable.Range(1, 199).Select(point => point / 200.0)];
        foreach (var (series, colour) in comparison.All.Zip(ComparisonFigures.Colours(comparison)))
        {
            var sorted = Stats.Sorted(Diagnostics.Changes(series, Diagnostics.StepsIn(series, hours)));
            canvas.Line(series.Name, shares.Select(share => Stats.Quantile(sorted, share)), shares, colour);
        }
        return canvas.Done($"Ramps of {comparison.Observed.Name}", comparison.Provenance, comparison.CoverageNote);
    }

    /// <summary>Duration curves: for how many hours of an average year each series is at least at some level.</summary>
    public static Figure PlotDuration(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to plot.");
        var canvas = new Canvas("Hours of the year", Canvas.Quantity("Level", all[0].Unit));
        double[] shares = [.. Enumerable.Range(0, 366).Select(point => point / 365.0)];
        foreach (var (one, colour) in all.Zip(Palette.For(all.Select(one => one.Name))))
        {
            var sorted = Stats.Sorted(one.Expect(all[0].Unit).Data);
            canvas.Line(
                one.Name,
                shares.Select(share => 8760 * share),
                shares.Select(share => Stats.Quantile(sorted, 1 - share)),
                colour
            );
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

/// <summary>The tables and figures of a comparison. As a cell's last value it shows them all.</summary>
public sealed class ComparisonReport
{
    internal ComparisonReport(IReadOnlyList<Table> tables, IReadOnlyList<Figure> figures) =>
        (Tables, Figures) = (tables, figures);

    /// <summary>The summary, the check for a time shift, the extremes and the ramps.</summary>
    public IReadOnlyList<Table> Tables { get; }

    /// <summary>The scatter, the densities, the deviations and the ramps.</summary>
    public IReadOnlyList<Figure> Figures { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join("\n\n", Tables);
}
