namespace Workbench;

/// <summary>Figures of any table whose first column names the rows and whose other columns hold numbers.</summary>
public static class TableFigures
{
    /// <summary>A line with markers for each row, across the columns.</summary>
    public static Figure PlotRows(this Table table, string xTitle, string yTitle)
    {
        var canvas = new Canvas(xTitle, yTitle).XAxis(new { type = "category" });
        var names = RowNames(table);
        foreach (var (row, name, colour) in table.Rows.Zip(names, Palette.For(names)))
        {
            var trace = new
            {
                x = table.Columns.Skip(1).Select(Canvas.Text).ToArray(),
                y = Numbers(row.Skip(1)),
                mode = "lines+markers",
                line = new { color = colour },
            };
            canvas.Add("scatter", name, panel: 0, trace);
        }

        return canvas.Done(table.Title, table.Provenance, table.Note);
    }

    /// <summary>A bar for each row, in which the columns are stacked.</summary>
    public static Figure PlotStackedBars(this Table table, string xTitle)
    {
        var canvas = new Canvas(xTitle, "", panelHeight: 60 + 30 * table.Rows.Count)
            .YAxis(new { type = "category", autorange = "reversed" })
            .Layout(new { barmode = "relative" });
        var colours = Palette.For(table.Columns.Skip(1));
        foreach (var (column, name) in table.Columns.Index().Skip(1))
        {
            var trace = new
            {
                orientation = "h",
                y = RowNames(table).Select(Canvas.Text).ToArray(),
                x = Numbers(table.Rows.Select(row => row[column])),
                marker = new { color = colours[column - 1] },
            };
            canvas.Add("bar", name, panel: 0, trace);
        }

        return canvas.Done(table.Title, table.Provenance, table.Note);
    }

    /// <summary>A shaded square for each cell.</summary>
    public static Figure PlotHeatmap(this Table table, string xTitle, string yTitle, string quantity)
    {
        var canvas = new Canvas(xTitle, yTitle, panelHeight: 80 + 22 * table.Rows.Count)
            .XAxis(
                new
                {
                    type = "category",
                    showgrid = false,
                    dtick = 1,
                }
            )
            .YAxis(
                new
                {
                    type = "category",
                    showgrid = false,
                    dtick = 1,
                    autorange = "reversed",
                }
            );
        var trace = new
        {
            x = table.Columns.Skip(1).Select(Canvas.Text).ToArray(),
            y = RowNames(table).Select(Canvas.Text).ToArray(),
            z = table.Rows.Select(row => Numbers(row.Skip(1))).ToArray(),
            colorscale = Palette.Sequential,
            colorbar = new { title = new { text = Canvas.Text(quantity), side = "right" }, thickness = 14 },
        };
        return canvas.Add("heatmap", name: null, panel: 0, trace).Done(table.Title, table.Provenance, table.Note);
    }

    private static string[] RowNames(Table table) => [.. table.Rows.Select(row => Table.Label(row[0]))];

    private static double?[] Numbers(IEnumerable<object?> cells) =>
        Canvas.Round(cells.Select(cell => Table.Number(cell) ?? double.NaN));
}
