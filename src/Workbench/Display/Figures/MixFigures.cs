namespace Workbench;

/// <summary>Figures of optimal mixes.</summary>
public static class MixFigures
{
    private static readonly string[] Dashes = ["solid", "solid", "dash", "dot", "dashdot"];
    private static readonly string[] Symbols = ["circle", "square", "diamond", "x", "star"];

    /// <summary>Frontiers in the plane of standard deviation and mean, with some mixes marked by their names.</summary>
    public static Figure PlotFrontiers(this IEnumerable<Frontier> frontiers, params IReadOnlyList<Mix> marked)
    {
        var all = frontiers.ToList();
        var canvas = new Canvas("Standard deviation of output over demand", "Mean penetration", panelHeight: 380);
        foreach (var (i, frontier) in all.Index())
        {
            var deviations = frontier.Mixes.Select(mix => mix.StandardDeviation);
            var penetrations = frontier.Mixes.Select(mix => mix.Penetration);
            canvas.Line(frontier.Name, deviations, penetrations, Palette.At(i), dash: Dashes[i % Dashes.Length]);
        }

        foreach (var (i, mix) in marked.Index())
        {
            var marker = new
            {
                color = Palette.Observed,
                size = 9,
                symbol = Symbols[i % Symbols.Length],
            };
            canvas.Markers(mix.Name, [mix.StandardDeviation], [mix.Penetration], marker);
        }

        var ofFrontiers = all.Select(frontier => frontier.Provenance);
        var ofMarked = marked.Select(mix => mix.Analysis.Provenance);
        return canvas.Done("Optimal frontiers", Provenance.Of(ofFrontiers.Concat(ofMarked)));
    }

    /// <summary>
    /// A technology's share of the capacity, and the frequencies of shortage and saturation, along a frontier.
    /// </summary>
    public static Figure PlotProperties(
        this Frontier frontier,
        string technology = "pv",
        double conventional = 0.8,
        double saturationLimit = 0.4
    )
    {
        var penetrations = frontier.Mixes.Select(mix => mix.Penetration).ToList();
        var yTitle = "Share of capacity, or of hours";
        var canvas = new Canvas("Mean penetration", yTitle, panels: 3, columns: 3, panelHeight: 240);

        void Panel(int panel, string title, string colour, Func<Mix, double> property)
        {
            canvas.Line(name: null, penetrations, frontier.Mixes.Select(property), colour, panel);
            canvas.PanelTitle(panel, title);
        }

        Panel(0, $"Share of {technology}", Palette.For([technology])[0], mix => mix.Share(technology));
        Panel(1, "Shortage", Palette.At(0), mix => mix.Shortage(conventional));
        Panel(2, "Saturation", Palette.At(1), mix => mix.Saturation(saturationLimit));
        return canvas.Done($"Along the frontier: {frontier.Name}", frontier.Provenance);
    }

    /// <summary>
    /// A map for each mix, with a disc for each technology in each zone. Areas show the capacity, on one scale for all
    /// maps.
    /// </summary>
    public static Figure PlotMaps(this IEnumerable<Mix> mixes, IReadOnlyList<Zone> zones)
    {
        var all = mixes.ToList();
        Require.That(all.Count > 0 && zones.Count > 0, "A map needs at least one mix and one zone.");
        return new MixMaps(all, zones).Plot();
    }

    /// <summary>The same maps with each zone cut to a border, for zones that are given as boxes.</summary>
    public static Figure PlotMaps(this IEnumerable<Mix> mixes, IReadOnlyList<Zone> zones, Outline? border)
    {
        Zone Cut(Zone zone) =>
            zone with
            {
                Outline = border is null ? zone.Outline : zone.Outline?.CutTo(border) ?? border,
            };
        return mixes.PlotMaps([.. zones.Select(Cut)]);
    }
}
