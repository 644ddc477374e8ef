namespace Workbench;

/// <summary>Figures of how a model learns.</summary>
public static class LearningFigures
{
    private const string TrainingColour = "#CCCCCC";

    // In years: a little less than one leaves a line between neighbours.
    private const double CellWidth = 0.98;

    /// <summary>
    /// Which years each fold of <see cref="Pipeline.CrossValidateByYear"/> trains on, and which it predicts.
    /// </summary>
    public static Figure PlotFolds(this Pipeline pipeline, TimeSeries target, int yearsPerFold = 1)
    {
        var folds = pipeline.HeldOutYears(target, yearsPerFold);
        var canvas = new Canvas("Year", "Fold", panelHeight: 40 + 30 * folds.Count)
            .Layout(new { barmode = "overlay" })
            .XAxis(new { dtick = 1 })
            .YAxis(new { autorange = "reversed" });

        var cells = new List<FoldCell>();
        foreach (var (fold, heldOut) in folds.Index())
        {
            foreach (var year in folds.SelectMany(years => years))
                cells.Add(new($"P{fold + 1}", year, IsPredicted: heldOut.Contains(year)));
        }

        AddCells(canvas, "training", TrainingColour, cells.FindAll(cell => !cell.IsPredicted));
        AddCells(canvas, "prediction", Palette.Modelled, cells.FindAll(cell => cell.IsPredicted));
        return canvas.Done($"Folds for {target.Name}", target.Provenance);
    }

    /// <summary>
    /// Each zone's daily mean demand against its temperature: observed days as dots, and the model with one standard
    /// deviation of an hour around it.
    /// </summary>
    public static Figure PlotTemperature(
        this FittedDemand model,
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones
    )
    {
        Require.That(
            zones.Count == model.Zones.Count,
            $"The model has {model.Zones.Count} zones, and {zones.Count} were given."
        );

        var xTitle = "Daily mean temperature (°C)";
        var canvas = new Canvas(xTitle, "Demand (MW)", zones.Count, columns: 3, panelHeight: 190);
        foreach (var (panel, zone) in model.Zones.Index())
        {
            var (temperature, demand) = zones[panel];
            new DemandPanel(model, zone, canvas, panel).Draw(temperature, demand);
        }

        var note = $"{model}. The dots are the last three years.";
        return canvas.Done("Demand against temperature", model.Provenance, note);
    }

    private static void AddCells(Canvas canvas, string name, string colour, List<FoldCell> cells)
    {
        var trace = new
        {
            orientation = "h",
            y = cells.ConvertAll(cell => cell.Fold),
            x = cells.ConvertAll(_ => CellWidth),
            @base = cells.ConvertAll(cell => cell.Year - CellWidth / 2),
            marker = new { color = colour },
            hoverinfo = "name",
        };
        canvas.Add("bar", name, panel: 0, trace);
        canvas.StandsFor(("Fold", trace.y), ("Year", cells.Select(cell => cell.Year)));
    }

    private sealed record FoldCell(string Fold, int Year, bool IsPredicted);
}
