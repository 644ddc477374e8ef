namespace Workbench;

/// <summary>Figures of how far a model can be trusted, and of rare events.</summary>
public static class UncertaintyFigures
{
    private const double SmallestDotInPixels = 5;
    private const double MostGrowthInPixels = 32;

    // The columns of Droughts.ReturnPeriods.
    private const int PeriodColumn = 0;
    private const int LengthColumn = 1;
    private const int DeficitColumn = 2;

    /// <summary>
    /// Some days of a prediction interval, by default the first two weeks of its last year, with the observations if
    /// given.
    /// </summary>
    public static Figure PlotBand(
        this PredictionInterval interval,
        TimeSeries? observed = null,
        DateTime? from = null,
        int days = 14
    )
    {
        var modelled = interval.Modelled;
        var start = from ?? modelled.Axis.Year(modelled.Years()[^1]).Start;
        Require.Positive(days);
        var axis = modelled.Axis.Between(start, start.AddDays(days));
        Require.That(axis.Count > 0, $"The interval ({modelled.Axis}) has nothing from {Names.Time(start)}.");

        var name = observed?.Name ?? modelled.Name;
        var canvas = new Canvas("Time (UTC)", Canvas.Quantity(name, modelled.Unit));
        AddInterval(canvas, interval, axis);
        canvas.Series(modelled.On(axis).Named("modelled"), Palette.Modelled);
        if (observed is not null)
            canvas.Series(observed.Expect(modelled.Unit).On(axis).Named("observed"), Palette.Observed);

        var provenance = Provenance.Of(modelled.Provenance, observed?.Provenance ?? Provenance.None);
        return canvas.Done($"Prediction interval of {name}", provenance);
    }

    /// <summary>A map in which each site's dot shows how much the model leans on it.</summary>
    public static Figure PlotMap(this Importance importance, Outline? outline = null)
    {
        Require.That(
            importance.BySite.Count > 0,
            $"The model of {importance.Name} has no feature at single sites, so there is nothing to map. Use ToTable."
        );
        var sites = importance.BySite.Keys.ToList();
        var rises = importance.BySite.Values.ToList();
        var largest = Math.Max(rises.Max(), 1e-12);
        double Diameter(double rise) =>
            SmallestDotInPixels + MostGrowthInPixels * Math.Sqrt(Math.Max(0, rise) / largest);

        var marker = new
        {
            size = Canvas.Round(rises.Select(Diameter), digits: 3),
            color = Canvas.Round(rises),
            colorscale = "Viridis",
            reversescale = true,
            colorbar = new { title = new { text = "Rise in RMSE" } },
            line = new { width = 1, color = Palette.Observed },
        };
        var labels = sites.Zip(rises, (site, rise) => $"{site.Name}: {rise:G2}");

        var canvas = MapCanvas.Create(sites.Average(site => site.Latitude));
        canvas.Border(outline);
        canvas.Places(name: null, sites, marker, labels: labels);

        var provenance = Provenance.Of(importance.Provenance, outline?.Provenance ?? Provenance.None);
        return canvas.Done($"Where the model of {importance.Name} looks", provenance);
    }

    /// <summary>
    /// The length of the year's longest drought, or else its largest deficit, against how rarely it is exceeded.
    /// </summary>
    public static Figure PlotReturnPeriods(this IEnumerable<Droughts> measures, bool deficit = false)
    {
        var all = measures.ToList();
        Require.That(all.Count > 0, "There is no measure to draw.");
        var canvas = new Canvas("Return period (years)", deficit ? all[0].DeficitTitle : "Length (h)")
            .XAxis(new { type = "log", tickvals = (int[])[1, 2, 5, 10, 20, 50, 100] })
            .YAxis(new { rangemode = "tozero" });

        var sizeColumn = deficit ? DeficitColumn : LengthColumn;
        foreach (var (index, droughts) in all.Index())
        {
            var rows = droughts.ReturnPeriods().Rows;
            var periods = rows.Select(row => (double)row[PeriodColumn]!);
            var sizes = rows.Select(row => (double)row[sizeColumn]!);
            canvas.Markers(droughts.Name, periods, sizes, new { color = Palette.At(index), size = 7 });
        }

        var title = deficit ? "The year's largest deficit" : "The year's longest drought";
        return canvas.Done(title, Provenance.Of(all.Select(one => one.Provenance)), all[0].YearsNote);
    }

    private static void AddInterval(Canvas canvas, PredictionInterval interval, TimeAxis axis)
    {
        var hidden = new { line = new { width = 0 }, showlegend = false };
        canvas.Series(interval.Low.On(axis), Palette.Modelled, more: hidden);

        var high = interval.High.On(axis).Named($"{100 * interval.Coverage:0.#} % interval");
        var filledDownToLow = new
        {
            line = new { width = 0 },
            fill = "tonexty",
            fillcolor = Palette.Translucent(Palette.Modelled, 0.22),
        };
        canvas.Series(high, Palette.Modelled, more: filledDownToLow);
    }
}
