namespace Workbench;

/// <summary>Figures of how a result varies between weather years.</summary>
/// <remarks>With fewer than 20 years, each figure draws the years themselves in place of a summary of them.</remarks>
public static class EnsembleFigures
{
    private const int MostObservedYears = 3;

    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot", "longdash"];
    private static readonly double[] CoveragesOfOneFan = [0.95, 0.8, 0.5];
    private static readonly double[] CoveragesOfManyFans = [0.95, 0.5];

    /// <summary>The median, with the 50, 80 and 95 % prediction intervals as bands.</summary>
    /// <param name="ensemble">The results.</param>
    /// <param name="observed">
    /// The same results from observations. Its last years are drawn as lines, each beside the same modelled year.
    /// </param>
    public static Figure PlotFan(this Ensemble ensemble, Ensemble? observed = null)
    {
        var canvas = new Canvas(ensemble.XTitle, ensemble.YTitle, panelHeight: 340);

        // On its own, the ensemble may as well be one of observations.
        var origin = observed is null ? "" : "modelled ";
        if (ensemble.HasFewMembers)
        {
            Members(canvas, ensemble, Palette.Modelled, $"{origin}years");
        }
        else
        {
            foreach (var coverage in CoveragesOfOneFan)
                Band(canvas, ensemble, coverage, Palette.Modelled, $"{100 * coverage:0} % interval");
        }
        Median(canvas, ensemble, Palette.Modelled, $"{origin}median");
        if (observed is not null)
            LastObservedYears(canvas, ensemble, observed);

        var provenance = Provenance.Of(ensemble.Provenance, observed?.Provenance ?? Provenance.None);
        return canvas.Done($"{ensemble.YTitle}: {ensemble.Name}", provenance, ensemble.Description);
    }

    /// <summary>Several ensembles in one chart, each as its median with the 50 and 95 % prediction intervals.</summary>
    public static Figure PlotFans(this IEnumerable<Ensemble> ensembles)
    {
        var all = Some(ensembles);
        var canvas = new Canvas(all[0].XTitle, all[0].YTitle, panelHeight: 340);
        var colours = Palette.For(all.Select(one => one.Name));
        foreach (var (ensemble, colour) in all.Zip(colours))
        {
            if (ensemble.HasFewMembers)
            {
                Members(canvas, ensemble, colour, name: null);
            }
            else
            {
                foreach (var coverage in CoveragesOfManyFans)
                    Band(canvas, ensemble, coverage, colour, name: null);
            }
            Median(canvas, ensemble, colour, ensemble.Name);
        }

        var spread = all[0].HasFewMembers ? "a thin line for each year" : "the 50 and 95 % intervals";
        var note = $"Medians, with {spread}. {all[0].Description}";
        return canvas.Done(all[0].YTitle, ProvenanceOf(all), note);
    }

    /// <summary>One panel for each ensemble, with a line for each of its years.</summary>
    public static Figure PlotMembers(this IEnumerable<Ensemble> ensembles, string yTitle)
    {
        var all = Some(ensembles);
        var years = all.SelectMany(one => one.Years).Distinct().ToList();
        var canvas = new Canvas(all[0].XTitle, yTitle, all.Count, PanelGrid.ColumnsFor(all.Count), panelHeight: 230);
        foreach (var (panel, ensemble) in all.Index())
        {
            foreach (var year in ensemble.Years)
            {
                var colour = Palette.At(years.IndexOf(year));
                canvas.Line($"as in {year}", ensemble.X, ensemble.Member(year), colour, panel);
            }
            canvas.PanelTitle(panel, ensemble.Name);
        }
        return canvas.Done(Names.List(all.Select(one => one.Name)), ProvenanceOf(all));
    }

    /// <summary>
    /// A box for each setting: the quartiles over the years, whiskers to 1.5 times their distance, and dots beyond.
    /// </summary>
    public static Figure PlotBoxes(this Ensemble ensemble)
    {
        // Plotly puts values with the same x into one box.
        var boxOfValue = new List<object>();
        foreach (var (i, setting) in ensemble.X.Index())
        {
            object box = ensemble.Labels is { } labels ? Canvas.Text(labels[i]) : setting;
            boxOfValue.AddRange(Enumerable.Repeat(box, ensemble.Years.Count));
        }

        var trace = new
        {
            mode = "markers",
            x = boxOfValue.ToArray(),
            y = Canvas.Round(ensemble.X.SelectMany(ensemble.At)),
            marker = new
            {
                color = Palette.Modelled,
                size = ensemble.HasFewMembers ? 7 : 3,
                opacity = 0.6,
            },
            line = new { width = 1 },
        };
        var canvas = new Canvas(ensemble.XTitle, ensemble.YTitle);
        canvas.Add(ensemble.HasFewMembers ? "scatter" : "box", name: null, panel: 0, trace);
        return canvas.Done($"{ensemble.YTitle}: {ensemble.Name}", ensemble.Provenance, ensemble.Description);
    }

    /// <summary>
    /// One panel for each ensemble, with the distribution over the years at each setting, and the years themselves as
    /// ticks.
    /// </summary>
    public static Figure PlotDensities(this IEnumerable<Ensemble> ensembles)
    {
        var all = Some(ensembles);
        if (all[0].HasFewMembers)
            return DotsBySetting(all);

        var canvas = new Canvas(all[0].YTitle, "Probability density", all.Count, columns: 3, panelHeight: 260);
        foreach (var (panel, ensemble) in all.Index())
        {
            foreach (var (i, setting) in ensemble.X.Index())
            {
                var name = ensemble.Labels?[i] ?? $"{setting}";
                Distribution(canvas, panel, Stats.Sorted(ensemble.At(setting)), Palette.At(i), name);
                if (i == 0)
                    canvas.PanelTitle(panel, ensemble.Name);
            }
        }

        var title = $"{all[0].YTitle} by {all[0].XTitle.ToLowerInvariant()}";
        return canvas.Done(title, ProvenanceOf(all), $"Gaussian kernel estimates. {all[0].Description}");
    }

    private static List<Ensemble> Some(IEnumerable<Ensemble> ensembles)
    {
        var all = ensembles.ToList();
        Require.That(all.Count > 0, "There is no ensemble to plot.");
        return all;
    }

    private static Provenance ProvenanceOf(List<Ensemble> ensembles) =>
        Provenance.Of(ensembles.Select(ensemble => ensemble.Provenance));

    private static void Median(Canvas canvas, Ensemble ensemble, string colour, string name)
    {
        var medians = ensemble.X.Select(x => ensemble.Quantile(0.5, x));
        canvas.Line(name, ensemble.X, medians, colour, width: 2.2);
    }

    private static void Members(Canvas canvas, Ensemble ensemble, string colour, string? name)
    {
        foreach (var year in ensemble.Years)
        {
            canvas.Line(name, ensemble.X, ensemble.Member(year), Palette.Translucent(colour, 0.55), width: 1);
            canvas.KnownAs($"{ensemble.Name}, {year}");
        }
    }

    /// <summary>A panel for each ensemble, in which each setting has a row with a dot for each year.</summary>
    private static Figure DotsBySetting(List<Ensemble> all)
    {
        var canvas = new Canvas(all[0].YTitle, all[0].XTitle, all.Count, columns: 3, panelHeight: 180);
        canvas.YAxis(new { type = "category", autorange = "reversed" });
        foreach (var (panel, ensemble) in all.Index())
        {
            foreach (var (row, setting) in ensemble.X.Index())
            {
                var name = ensemble.Labels?[row] ?? Table.Label(setting);
                var marker = new
                {
                    color = Palette.At(row),
                    size = 9,
                    opacity = 0.7,
                };
                var dots = new
                {
                    x = Canvas.Round(ensemble.At(setting)),
                    y = ensemble.Years.Select(_ => Canvas.Text(name)).ToArray(),
                    hovertext = ensemble.Years.Select(year => $"{year}").ToArray(),
                    mode = "markers",
                    marker,
                };
                canvas.Add("scatter", name: null, panel, dots).KnownAs(name);
            }
            canvas.PanelTitle(panel, ensemble.Name);
        }

        var title = $"{all[0].YTitle} by {all[0].XTitle.ToLowerInvariant()}";
        return canvas.Done(title, ProvenanceOf(all), $"A dot for each year. {all[0].Description}");
    }

    private static void Band(Canvas canvas, Ensemble ensemble, double coverage, string colour, string? name)
    {
        var intervals = ensemble.X.Select(x => ensemble.Interval(coverage, x)).ToList();
        var low = intervals.Select(interval => interval.Low);
        var high = intervals.Select(interval => interval.High);
        // The wider a band, the paler.
        var opacity = 0.5 - 0.38 * coverage;
        canvas.Band(name, ensemble.X, low, high, Palette.Translucent(colour, opacity));
        canvas.KnownAs($"{ensemble.Name}, {100 * coverage:0} % interval");
    }

    private static void LastObservedYears(Canvas canvas, Ensemble modelled, Ensemble observed)
    {
        foreach (var (year, dash) in observed.Years.TakeLast(MostObservedYears).Zip(Dashes))
        {
            void Member(string kind, Ensemble ensemble, string colour) =>
                canvas.Line($"{kind} {year}", ensemble.X, ensemble.Member(year), colour, dash: dash, width: 1.2);

            Member("observed", observed, Palette.Observed);
            if (modelled.Years.Contains(year))
                Member("modelled", modelled, Palette.At(1));
        }
    }

    private static void Distribution(Canvas canvas, int panel, double[] sorted, string colour, string name)
    {
        var width = Density.Bandwidth(sorted);
        // The curve goes below zero only if a value does.
        var floor = sorted[0] < 0 ? double.MinValue : 0;
        var low = Math.Max(sorted[0] - 3 * width, floor);
        var high = sorted[^1] + 3 * width;
        var grid = PlotPoints.Between(low, high, intervals: 80);
        canvas.Line(name, grid, Density.At(sorted, width, grid), colour, panel);

        var tick = new
        {
            color = colour,
            symbol = "line-ns-open",
            size = 9,
        };
        canvas.Markers(name: null, sorted, sorted.Select(_ => 0.0), tick, panel).KnownAs($"{name}, single years");
    }
}
