using NetTopologySuite.Simplify;

namespace Workbench;

/// <summary>A capacity at a place on a map.</summary>
internal sealed record MapDot(Site Site, double Megawatts);

/// <summary>
/// Maps as plain polygons on axes of degrees, since Plotly's own maps fetch their outlines from the internet.
/// </summary>
internal static class MapCanvas
{
    // Nearer to a pole, a degree of longitude is too short to draw to scale.
    private const double MaxLatitude = 80;

    // A border keeps the details that are larger than one in so many parts of its diagonal.
    private const int BorderResolution = 500;

    /// <summary>Panels on which a kilometre is equally long in both directions at the given latitude.</summary>
    public static Canvas Create(double latitude, int panels = 1, int height = 440)
    {
        var canvas = new Canvas("Longitude (° E)", "Latitude (° N)", panels, columns: 3, panelHeight: height);
        var stretch = 1 / double.CosPi(Math.Clamp(latitude, -MaxLatitude, MaxLatitude) / 180);
        for (var panel = 0; panel < panels; panel++)
            canvas.YAxis(new { scaleanchor = $"x{Canvas.Suffix(panel)}", scaleratio = stretch }, panel);
        return canvas;
    }

    public static Canvas Border(this Canvas canvas, Outline? outline, int panel = 0, string fill = "#F3F3F3")
    {
        if (outline is null)
            return canvas;

        var tolerance = outline.Shape.EnvelopeInternal.Diameter / BorderResolution;
        foreach (var polygon in outline.Polygons)
        {
            var ring = DouglasPeuckerSimplifier.Simplify(polygon.ExteriorRing, tolerance).Coordinates;
            var trace = new
            {
                x = Canvas.Round(ring.Select(point => point.X)),
                y = Canvas.Round(ring.Select(point => point.Y)),
                mode = "lines",
                fill = "toself",
                fillcolor = fill,
                line = new { color = Palette.Faint, width = 1 },
                hoverinfo = "skip",
            };
            canvas.Add("scatter", name: null, panel, trace).AsDecoration();
        }
        return canvas;
    }

    public static Canvas Places(
        this Canvas canvas,
        string? name,
        IReadOnlyCollection<Site> sites,
        object marker,
        int panel = 0,
        IEnumerable<string>? labels = null
    )
    {
        var longitudes = sites.Select(site => site.Longitude);
        var latitudes = sites.Select(site => site.Latitude);
        labels ??= sites.Select(site => site.Name);
        return canvas.Markers(name, longitudes, latitudes, marker, panel, labels);
    }
}
