namespace Workbench;

/// <summary>Figures of how far a model can be trusted, and of rare events.</summary>
public static class UncertaintyFigures
{
    /// <summary>Some days of a prediction interval, by default the first two weeks of its last year, with the observations if given.</summary>
    public static Figure PlotBand(
        this PredictionInterval interval,
        TimeSeries? observed = null,
        DateTime? from = null,
        int days = 14
    )
    {
        var start = from ?? interval.Modelled.Axis.Year(interval.Modelled.Years()[^1]).Start;
        var axis = interval.Modelled.Axis.Between(start, start.AddDays(Require.Positive(days)));
        Require.That(axis.Count > 0, $"The interval ({interval.Modelled.Axis}) has nothing from {Names.Time(start)}.");
        var canvas = new Canvas(
            "Time (UTC)",
            Canvas.Quantity(observed?.Name ?? interval.Modelled.Name, interval.Modelled.Unit)
        )
            .Series(interval.Low.On(axis), Palette.Modelled, more: new { line = new { width = 0 }, showlegend = false })
            .Series(
                interval.High.On(axis).Named($"{100 * interval.Coverage:0.#} % interval"),
                Palette.Modelled,
                more: new
                {
                    line = new { width = 0 },
                    fill = "tonexty",
                    fillcolor = Palette.Translucent(Palette.Modelled, 0.22),
                }
            )
            .Series(interval.Modelled.On(axis).Named("modelled"), Palette.Modelled);
        if (observed is not null)
            canvas.Series(observed.Expect(interval.Modelled.Unit).On(axis).Named("observed"), Palette.Observed);
        return canvas.Done(
            $"Prediction interval of {observed?.Name ?? interval.Modelled.Name}",
            Provenance.Of(interval.Modelled.Provenance, observed?.Provenance ?? Provenance.None)
        );
    }

    /// <summary>A map in which each site's dot shows how much the model leans on it.</summary>
    public static Figure PlotMap(this Importance importance, Outline? outline = null)
    {
        Require.That(
            importance.BySite.Count > 0,
            $"The model of {importance.Name} has no feature at single sites, so there is nothing to map. Use ToTable."
        );
        var (sites, rises) = (importance.BySite.Keys.ToList(), importance.BySite.Values.ToList());
        var largest = Math.Max(rises.Max(), 1e-12);
        return MapCanvas
            .Create(sites.Average(site => site.Latitude))
            .Border(outline)
            .Places(
                null,
                sites,
                new
                {
                    size = Canvas.Round(rises.Select(rise => 5 + 32 * Math.Sqrt(Math.Max(0, rise) / largest)), 3),
                    color = Canvas.Round(rises),
                    colorscale = "Viridis",
                    reversescale = true,
                    colorbar = new { title = new { text = "Rise in RMSE" } },
                    line = new { width = 1, color = Palette.Observed },
                },
                labels: sites.Zip(rises, (site, rise) => $"{site.Name}: {rise:G2}")
            )
            .Done(
                $"Where the model of {importance.Name} looks",
                Provenance.Of(importance.Provenance, outline?.Provenance ?? Provenance.None)
            );
    }

    /// <summary>The length of the year's longest drought, or else its largest deficit, against how rarely it is exceeded.</summary>
    public static Figure PlotReturnPeriods(this IEnumerable<Droughts> measures, bool deficit = false)
    {
        var all = measures.ToList();
        Require.That(all.Count > 0, "There is no measure to draw.");
        var canvas = new Canvas("Return period (years)", deficit ? all[0].DeficitTitle : "Length (h)")
            .XAxis(new { type = "log", tickvals = (int[])[1, 2, 5, 10, 20, 50, 100] })
            .YAxis(new { rangemode = "tozero" });
        foreach (var (index, droughts) in all.Index())
        {
            var rows = droughts.ReturnPeriods().Rows;
            canvas.Markers(
                droughts.Name,
                rows.Select(row => (double)row[0]!),
                rows.Select(row => (double)row[deficit ? 2 : 1]!),
                new { color = Palette.At(index), size = 7 }
            );
        }
        return canvas.Done(
            deficit ? "The year's largest deficit" : "The year's longest drought",
            Provenance.Of(all.Select(one => one.Provenance))
        );
    }
}
