namespace Workbench;

/// <summary>Figures of any table whose first column names the rows and whose other columns hold numbers.</summary>
public static class TableFigures
{
    /// <summary>A line with markers for each row, across the columns.</summary>
    public static Figure PlotRows(this Table table, string xTitle, string yTitle)
    {
        var canvas = new Canvas(xTitle, yTitle).XAxis(new { type = "category" });
        foreach (var (row, color) in table.Rows.Zip(Palette.For(table.Rows.Select(row => Table.Label(row[0])))))
        {
            canvas.Add(
                "scatter",
                Table.Label(row[0]),
                0,
                new
                {
                    x = table.Columns.Skip(1).Select(Canvas.Text).ToArray(),
                    y = Numbers(row.Skip(1)),
                    mode = "lines+markers",
                    line = new { color },
                }
            );
        }

        return canvas.Done(table.Title, table.Provenance, table.Note);
    }

    /// <summary>A bar for each row, in which the columns are stacked.</summary>
    public static Figure PlotStackedBars(this Table table, string xTitle)
    {
        var canvas = new Canvas(xTitle, "", panelHeight: 60 + 30 * table.Rows.Count)
            .YAxis(new { type = "category", autorange = "reversed" })
            .Layout(new { barmode = "relative" });
        foreach (var ((column, name), color) in table.Columns.Index().Skip(1).Zip(Palette.For(table.Columns.Skip(1))))
        {
            canvas.Add(
                "bar",
                name,
                0,
                new
                {
                    orientation = "h",
                    y = table.Rows.Select(row => Canvas.Text(Table.Label(row[0]))).ToArray(),
                    x = Numbers(table.Rows.Select(row => row[column])),
                    marker = new { color },
                }
            );
        }

        return canvas.Done(table.Title, table.Provenance, table.Note);
    }

    private static double?[] Numbers(IEnumerable<object?> cells) =>
        Canvas.Round(cells.Select(cell => Table.Number(cell) ?? double.NaN));
}
