namespace Workbench;

/// <summary>Figures of how a result varies between weather years.</summary>
public static class EnsembleFigures
{
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot", "longdash"];

    /// <summary>The median, with the 50, 80 and 95 % prediction intervals as bands.</summary>
    /// <param name="ensemble">The results.</param>
    /// <param name="observed">The same results from observations. Its last years are drawn as lines, each beside the same modelled year.</param>
    public static Figure PlotFan(this Ensemble ensemble, Ensemble? observed = null)
    {
        var canvas = new Canvas(ensemble.XTitle, ensemble.YTitle, panelHeight: 340);
        foreach (var coverage in (double[])[0.95, 0.8, 0.5])
            Band(canvas, ensemble, coverage, Palette.Modelled, $"{100 * coverage:0} % interval");
        Median(canvas, ensemble, Palette.Modelled, "modelled median");
        foreach (var (year, dash) in (observed?.Years ?? []).TakeLast(3).Zip(Dashes))
        {
            canvas.Line(
                $"observed {year}",
                observed!.X,
                observed.Member(year),
                Palette.Observed,
                dash: dash,
                width: 1.2
            );
            if (ensemble.Years.Contains(year))
            {
                canvas.Line(
                    $"modelled {year}",
                    ensemble.X,
                    ensemble.Member(year),
                    Palette.At(1),
                    dash: dash,
                    width: 1.2
                );
            }
        }
        return canvas.Done(
            $"{ensemble.YTitle}: {ensemble.Name}",
            Provenance.Of(ensemble.Provenance, observed?.Provenance ?? Provenance.None),
            ensemble.Description
        );
    }

    /// <summary>Several ensembles in one chart, each as its median with the 50 and 95 % prediction intervals.</summary>
    public static Figure PlotFans(this IEnumerable<Ensemble> ensembles)
    {
        var all = Some(ensembles);
        var canvas = new Canvas(all[0].XTitle, all[0].YTitle, panelHeight: 340);
        foreach (var (ensemble, colour) in all.Zip(Palette.For(all.Select(one => one.Name))))
        {
            foreach (var coverage in (double[])[0.95, 0.5])
                Band(canvas, ensemble, coverage, colour, null);
            Median(canvas, ensemble, colour, ensemble.Name);
        }
        return canvas.Done(
            all[0].YTitle,
            Provenance.Of(all.Select(one => one.Provenance)),
            $"Medians, with the 50 and 95 % intervals. {all[0].Description}"
        );
    }

    /// <summary>One panel for each ensemble, with a line for each of its years.</summary>
    public static Figure PlotMembers(this IEnumerable<Ensemble> ensembles, string yTitle)
    {
        var all = Some(ensembles);
        var (canvas, years) = (
            new Canvas(all[0].XTitle, yTitle, all.Count, columns: all.Count == 4 ? 2 : 3, panelHeight: 230),
            all.SelectMany(one => one.Years).Distinct().ToList()
        );
        foreach (var (panel, ensemble) in all.Index())
        {
            foreach (var year in ensemble.Years)
                canvas.Line($"as in {year}", ensemble.X, ensemble.Member(year), Palette.At(years.IndexOf(year)), panel);
            canvas.PanelTitle(panel, ensemble.Name);
        }
        return canvas.Done(Names.List(all.Select(one => one.Name)), Provenance.Of(all.Select(one => one.Provenance)));
    }

    /// <summary>A box for each setting: the quartiles over the years, whiskers to 1.5 times their distance, and dots beyond.</summary>
    public static Figure PlotBoxes(this Ensemble ensemble) =>
        new Canvas(ensemble.XTitle, ensemble.YTitle)
            .Add(
                "box",
                null,
                0,
                new
                {
                    x = ensemble
                        .X.SelectMany(
                            (x, i) =>
                                ensemble.Years.Select(_ =>
                                    ensemble.Labels is { } labels ? Canvas.Text(labels[i]) : (object)x
                                )
                        )
                        .ToArray(),
                    y = Canvas.Round(ensemble.X.SelectMany(ensemble.At)),
                    marker = new { color = Palette.Modelled, size = 3 },
                    line = new { width = 1 },
                }
            )
            .Done($"{ensemble.YTitle}: {ensemble.Name}", ensemble.Provenance, ensemble.Description);

    /// <summary>One panel for each ensemble, with the distribution over the years at each setting, and the years themselves as ticks.</summary>
    public static Figure PlotDensities(this IEnumerable<Ensemble> ensembles)
    {
        var all = Some(ensembles);
        var canvas = new Canvas(all[0].YTitle, "Probability density", all.Count, columns: 3, panelHeight: 260);
        foreach (var (panel, ensemble) in all.Index())
        {
            foreach (var (i, setting) in ensemble.X.Index())
            {
                var values = Stats.Sorted(ensemble.At(setting));
                var width = Density.Bandwidth(values);
                double[] grid =
                [
                    .. Enumerable
                        .Range(0, 81)
                        .Select(point =>
                            double.Lerp(
                                Math.Max(values[0] - 3 * width, values[0] < 0 ? double.MinValue : 0),
                                values[^1] + 3 * width,
                                point / 80.0
                            )
                        ),
                ];
                canvas
                    .Line(
                        ensemble.Labels?[i] ?? FormattableString.Invariant($"{setting}"),
                        grid,
                        Density.At(values, width, grid),
                        Palette.At(i),
                        panel
                    )
                    .Markers(
                        null,
                        values,
                        values.Select(_ => 0.0),
                        new
                        {
                            color = Palette.At(i),
                            symbol = "line-ns-open",
                            size = 9,
                        },
                        panel
                    );
                if (i == 0)
                    canvas.PanelTitle(panel, ensemble.Name);
            }
        }

        return canvas.Done(
            $"{all[0].YTitle} by {all[0].XTitle.ToLowerInvariant()}",
            Provenance.Of(all.Select(one => one.Provenance)),
            $"Gaussian kernel estimates. {all[0].Description}"
        );
    }

    private static List<Ensemble> Some(IEnumerable<Ensemble> ensembles) =>
        ensembles.ToList() is { Count: > 0 } all ? all : throw new WorkbenchException("There is no ensemble to plot.");

    private static void Median(Canvas canvas, Ensemble ensemble, string colour, string name) =>
        canvas.Line(name, ensemble.X, ensemble.X.Select(x => ensemble.Quantile(0.5, x)), colour, width: 2.2);

    private static void Band(Canvas canvas, Ensemble ensemble, double coverage, string colour, string? name)
    {
        var intervals = ensemble.X.Select(x => ensemble.Interval(coverage, x)).ToList();
        canvas.Band(
            name,
            ensemble.X,
            intervals.Select(interval => interval.Low),
            intervals.Select(interval => interval.High),
            Palette.Translucent(colour, 0.5 - 0.38 * coverage)
        );
    }
}
