namespace Workbench;

/// <summary>Figures of turbines and fleets.</summary>
public static class WindFigures
{
    private static readonly string[] Symbols =
    [
        "cross-thin-open",
        "square-open",
        "diamond-open",
        "circle-open",
        "star-open",
    ];

    /// <summary>The power curves of some types.</summary>
    public static Figure PlotCurves(this IEnumerable<Turbine> types, Provenance? provenance = null)
    {
        var canvas = new Canvas("Wind speed at the hub (m/s)", "Output (kW)");
        foreach (var (index, type) in types.Distinct().Index())
        {
            var points = type.Curve.Points.Append((Speed: type.Curve.CutOut, Kilowatts: 0)).ToList();
            canvas.Line(
                type.Name,
                points.Select(point => point.Speed),
                points.Select(point => point.Kilowatts),
                Palette.At(index)
            );
        }
        return canvas.Done("Power curves", provenance ?? Provenance.None);
    }

    /// <summary>A map of a fleet, in which a dot's area shows the capacity. Farms that lie close together share a dot.</summary>
    /// <param name="fleet">The fleet.</param>
    /// <param name="outline">A border to draw.</param>
    /// <param name="places">Named sets of places to mark, such as the weather's sites or planned farms.</param>
    public static Figure PlotMap(
        this Fleet fleet,
        Outline? outline = null,
        params IReadOnlyList<(string Name, IEnumerable<Site> Sites)> places
    )
    {
        var sites = fleet.Farms.Select(farm => farm.Site).ToList();
        var cell = Math.Max(
            0.01,
            Math.Max(
                sites.Max(site => site.Latitude) - sites.Min(site => site.Latitude),
                sites.Max(site => site.Longitude) - sites.Min(site => site.Longitude)
            ) / 55
        );
        var dots = fleet
            .Farms.GroupBy(farm => (Math.Round(farm.Site.Latitude / cell), Math.Round(farm.Site.Longitude / cell)))
            .Select(near =>
                (
                    Site: Site.At(near.Average(farm => farm.Site.Latitude), near.Average(farm => farm.Site.Longitude)),
                    Megawatts: near.Sum(farm => farm.Megawatts)
                )
            )
            .ToList();
        var largest = dots.Max(dot => dot.Megawatts);
        var canvas = MapCanvas
            .Create(sites.Average(site => site.Latitude))
            .Border(outline)
            .Layout(new { legend = new { itemsizing = "constant" } })
            .Places(
                "wind farms",
                dots.ConvertAll(dot => dot.Site),
                new
                {
                    color = Palette.Wind,
                    opacity = 0.6,
                    size = Canvas.Round(dots.Select(dot => Math.Max(2, 18 * Math.Sqrt(dot.Megawatts / largest))), 2),
                    line = new { width = 0 },
                },
                labels: dots.Select(dot => $"{dot.Megawatts:N1} MW")
            );
        foreach (var (index, (name, some)) in places.Index())
        {
            canvas.Places(
                name,
                [.. some],
                new
                {
                    color = index == 0 ? Palette.Observed : Palette.At(index - 1),
                    symbol = Symbols[index % Symbols.Length],
                    size = 8 + 5 * index,
                    line = new { width = 1.6 },
                }
            );
        }

        return canvas.Done(
            $"{fleet}",
            Provenance.Of(fleet.Provenance, outline?.Provenance ?? Provenance.None),
            $"The largest dot stands for {largest:N0} MW."
        );
    }
}
