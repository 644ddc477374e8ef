namespace Workbench;

/// <summary>Figures of how a model learns.</summary>
public static class LearningFigures
{
    /// <summary>Which years each fold of <see cref="Pipeline.CrossValidateByYear"/> trains on, and which it predicts.</summary>
    public static Figure PlotFolds(this Pipeline pipeline, TimeSeries target, int yearsPerFold = 1)
    {
        var folds = pipeline.HeldOutYears(target, yearsPerFold);
        var canvas = new Canvas("Year", "Fold", panelHeight: 40 + 30 * folds.Count).Layout(new { barmode = "overlay" }).XAxis(new { dtick = 1 }).YAxis(new { autorange = "reversed" });
        foreach (var (name, color, predicted) in new[] { ("training", "#CCCCCC", false), ("prediction", Palette.Modelled, true) })
        {
            var cells = folds.SelectMany((held, fold) => folds.SelectMany(years => years).Where(year => held.Contains(year) == predicted).Select(year => (Fold: $"P{fold + 1}", Year: year))).ToList();
            canvas.Add("bar", name, 0, new
            {
                orientation = "h",
                y = cells.ConvertAll(cell => cell.Fold),
                x = cells.ConvertAll(_ => 0.98),
                @base = cells.ConvertAll(cell => cell.Year - 0.49),
                marker = new { color },
                hoverinfo = "name",
            });
        }
        return canvas.Done($"Folds for {target.Name}", target.Provenance);
    }
}
