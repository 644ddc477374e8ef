namespace Workbench;

/// <summary>Maps of a table whose rows are areas.</summary>
public static class AreaMaps
{
    private const double Palest = 0.08;
    private const double Darkest = 0.7;

    /// <summary>A map for each column, in which each area is shaded and labelled by its number.</summary>
    /// <param name="table">Its first column has the areas' names.</param>
    /// <param name="areas">The areas, whose outlines are drawn.</param>
    /// <param name="format">How a number is written, such as <c>0.00</c> or <c>0%</c>.</param>
    public static Figure PlotMaps(this Table table, IEnumerable<Area> areas, string format = "G2")
    {
        var drawn = areas.Where(area => area.Outline is not null).ToList();
        Require.That(drawn.Count > 0, "A map needs at least one area with an outline.");
        var latitude = drawn.Average(area => area.Outline!.Shape.Centroid.Y);
        var columns = table.Columns.Skip(1).ToList();
        var canvas = MapCanvas.Create(latitude, columns.Count, height: columns.Count == 1 ? 560 : 400);
        canvas
            .XAxis(new { visible = false })
            .YAxis(new { visible = false })
            .Layout(
                new
                {
                    margin = new
                    {
                        l = 5,
                        r = 5,
                        b = 5,
                    },
                }
            );
        foreach (var (panel, column) in columns.Index())
        {
            double ValueOf(Area area) => table.RowNames.Contains(area.Name) ? table[area.Name, column] : double.NaN;

            var low = table.Min(column);
            var range = table.Max(column) - low;
            foreach (var area in drawn)
            {
                canvas.Border(
                    area.Outline,
                    panel,
                    Shade(range == 0 ? ValueOf(area) - low : (ValueOf(area) - low) / range)
                );
            }

            var labelled = drawn.FindAll(area => !double.IsNaN(ValueOf(area)));
            Label(canvas, panel, labelled, area => Canvas.Text(ValueOf(area).ToString(format, null)));
            canvas.StandsFor(("Area", labelled.Select(area => area.Name)), (column, labelled.Select(ValueOf)));
            canvas.PanelTitle(panel, column);
        }

        var sources = Provenance.Of([table.Provenance, .. drawn.Select(area => area.Outline!.Provenance)]);
        return canvas.Done(table.Title, sources, "Darker is higher, on each map's own scale. Grey has no value.");
    }

    private static string Shade(double share) =>
        double.IsNaN(share)
            ? "#E4E4E4"
            : Palette.Translucent(Palette.Wind, Math.Round(double.Lerp(Palest, Darkest, share), 2));

    private static void Label(Canvas canvas, int panel, List<Area> areas, Func<Area, string> text)
    {
        var middles = areas.ConvertAll(area => area.Outline!.Polygons.MaxBy(polygon => polygon.Area)!.Centroid);
        var trace = new
        {
            x = Canvas.Round(middles.Select(middle => middle.X)),
            y = Canvas.Round(middles.Select(middle => middle.Y)),
            text = areas.Select(text).ToArray(),
            hovertext = areas.Select(area => $"{Canvas.Text(area.Title)}: {text(area)}").ToArray(),
            hoverinfo = "text",
            mode = "text",
            textfont = new { size = 9, color = "black" },
        };
        canvas.Add("scatter", name: null, panel, trace);
    }
}
