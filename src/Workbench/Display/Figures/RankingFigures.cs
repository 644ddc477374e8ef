namespace Workbench;

/// <summary>Figures of models' errors with their error bars.</summary>
public static class RankingFigures
{
    private const int PixelsForEachModel = 42;
    private const int LeastHeight = 120;

    /// <summary>Each model's RMSE with its 95 % interval, the best at the top.</summary>
    /// <remarks>
    /// Models err in the same weeks, so two bars can overlap although their difference is no noise. The note says which
    /// differences are.
    /// </remarks>
    public static Figure PlotRanking(this Comparison comparison)
    {
        var ranking = new ModelRanking(comparison);
        var errors = ranking.Models.Select(ranking.Rmse).ToList();
        var trace = new
        {
            x = Canvas.Round(errors.Select(error => error.Value)),
            y = ranking.Models.Select(Canvas.Text).ToArray(),
            mode = "markers",
            marker = new { color = Palette.Modelled, size = 9 },
            error_x = new
            {
                array = Canvas.Round(errors.Select(error => error.High - error.Value)),
                arrayminus = Canvas.Round(errors.Select(error => error.Value - error.Low)),
                color = Palette.Observed,
                thickness = 1.4,
            },
        };

        var height = Math.Max(LeastHeight, PixelsForEachModel * errors.Count);
        var canvas = new Canvas($"RMSE ({comparison.Observed.Unit.Symbol()})", yTitle: "", panelHeight: height);
        canvas.Add("scatter", name: null, panel: 0, trace).YAxis(new { type = "category", autorange = "reversed" });
        var note = $"{ranking.Note} {comparison.CoverageNote}".Trim();
        return canvas.Done($"Errors for {comparison.Observed.Name}", comparison.Provenance, note);
    }
}
