namespace Workbench;

/// <summary>Figures of how weather years differ.</summary>
public static class YearFigures
{
    /// <summary>A bar for each year, with the hardest and the typical marked, and a line at the mean.</summary>
    public static Figure Plot(this YearRanking ranking)
    {
        var canvas = new Canvas("Weather year", ranking.Measure).Layout(new { barmode = "overlay" });
        var years = ranking.Figures.Keys.ToList();

        void Bars(string? name, IReadOnlyList<int> shown, string colour)
        {
            var trace = new
            {
                x = shown.ToArray(),
                y = Canvas.Round(shown.Select(year => ranking.Figures[year])),
                hovertext = shown.Select(ranking.Label).ToArray(),
                width = 0.8,
                marker = new { color = colour },
            };
            canvas.Add("bar", name, panel: 0, trace);
        }

        Bars(
            name: null,
            [.. years.Except([ranking.Hardest, ranking.Typical])],
            Palette.Translucent(Palette.Modelled, 0.35)
        );
        Bars($"hardest: {ranking.Label(ranking.Hardest)}", [ranking.Hardest], Palette.Modelled);
        Bars($"typical: {ranking.Label(ranking.Typical)}", [ranking.Typical], Palette.At(2));

        var mean = ranking.Figures.Values.Average();
        canvas.Line("mean", [years[0] - 0.5, years[^1] + 0.5], [mean, mean], Palette.Observed, dash: "dash", width: 1);
        canvas.XAxis(new { dtick = (years.Count + 7) / 8, tickformat = "d" });
        return canvas.Done(ranking.Measure, ranking.Provenance, ranking.Note);
    }
}
