namespace Workbench;

/// <summary>Maps as plain polygons on axes of degrees, since Plotly's own maps fetch their outlines from the internet.</summary>
internal static class MapCanvas
{
    /// <summary>Panels on which a kilometre is equally long in both directions at the given latitude.</summary>
    public static Canvas Create(double latitude, int panels = 1, int height = 440)
    {
        var canvas = new Canvas("Longitude (° E)", "Latitude (° N)", panels, columns: 3, panelHeight: height);
        for (var panel = 0; panel < panels; panel++)
        {
            canvas.YAxis(
                new
                {
                    scaleanchor = $"x{Canvas.Suffix(panel)}",
                    scaleratio = 1 / double.CosPi(Math.Clamp(latitude, -80, 80) / 180),
                },
                panel
            );
        }

        return canvas;
    }

    public static Canvas Border(this Canvas canvas, Outline? outline, int panel = 0)
    {
        foreach (var polygon in outline?.Polygons ?? [])
        {
            var ring = NetTopologySuite
                .Simplify.DouglasPeuckerSimplifier.Simplify(
                    polygon.ExteriorRing,
                    outline!.Shape.EnvelopeInternal.Diameter / 500
                )
                .Coordinates;
            canvas.Add(
                "scatter",
                null,
                panel,
                new
                {
                    x = Canvas.Round(ring.Select(point => point.X)),
                    y = Canvas.Round(ring.Select(point => point.Y)),
                    mode = "lines",
                    fill = "toself",
                    fillcolor = "#F3F3F3",
                    line = new { color = Palette.Faint, width = 1 },
                    hoverinfo = "skip",
                }
            );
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
    ) =>
        canvas.Markers(
            name,
            sites.Select(site => site.Longitude),
            sites.Select(site => site.Latitude),
            marker,
            panel,
            labels ?? sites.Select(site => site.Name)
        );
}
