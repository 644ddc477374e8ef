namespace Workbench;

/// <summary>Figures of optimal mixes.</summary>
public static class MixFigures
{
    private static readonly string[] Dashes = ["solid", "solid", "dash", "dot", "dashdot"],
        Symbols = ["circle", "square", "diamond", "x", "star"];

    /// <summary>Frontiers in the plane of standard deviation and mean, with some mixes marked by their names.</summary>
    public static Figure PlotFrontiers(this IEnumerable<Frontier> frontiers, params IReadOnlyList<Mix> marked)
    {
        var all = frontiers.ToList();
        var canvas = new Canvas("Standard deviation of output over demand", "Mean penetration", panelHeight: 380);
        foreach (var (i, frontier) in all.Index())
        {
            canvas.Line(
                frontier.Name,
                frontier.Mixes.Select(mix => mix.StandardDeviation),
                frontier.Mixes.Select(mix => mix.Penetration),
                Palette.At(i),
                dash: Dashes[i % Dashes.Length]
            );
        }

        foreach (var (i, mix) in marked.Index())
        {
            canvas.Markers(
                mix.Name,
                [mix.StandardDeviation],
                [mix.Penetration],
                new
                {
                    color = Palette.Observed,
                    size = 9,
                    symbol = Symbols[i % Symbols.Length],
                }
            );
        }

        return canvas.Done(
            "Optimal frontiers",
            Provenance.Of(
                all.Select(frontier => frontier.Provenance).Concat(marked.Select(mix => mix.Analysis.Provenance))
            )
        );
    }

    /// <summary>A technology's share of the capacity, and the frequencies of shortage and saturation, along a frontier.</summary>
    public static Figure PlotProperties(
        this Frontier frontier,
        string technology = "pv",
        double conventional = 0.8,
        double saturationLimit = 0.4
    )
    {
        var x = frontier.Mixes.Select(mix => mix.Penetration).ToList();
        return new Canvas("Mean penetration", "Share of capacity, or of hours", panels: 3, columns: 3, panelHeight: 240)
            .Line(null, x, frontier.Mixes.Select(mix => mix.Share(technology)), Palette.For([technology])[0])
            .PanelTitle(0, $"Share of {technology}")
            .Line(null, x, frontier.Mixes.Select(mix => mix.Shortage(conventional)), Palette.At(0), 1)
            .PanelTitle(1, "Shortage")
            .Line(null, x, frontier.Mixes.Select(mix => mix.Saturation(saturationLimit)), Palette.At(1), 2)
            .PanelTitle(2, "Saturation")
            .Done($"Along the frontier: {frontier.Name}", frontier.Provenance);
    }

    /// <summary>A map for each mix, with a disc for each technology in each zone. Areas show the capacity, on one scale for all maps.</summary>
    public static Figure PlotMaps(this IEnumerable<Mix> mixes, IReadOnlyList<Zone> zones)
    {
        var all = mixes.ToList();
        Require.That(all.Count > 0 && zones.Count > 0, "A map needs at least one mix and one zone.");
        var technologies = all.SelectMany(mix => mix.Analysis.Assets)
            .Select(asset => asset.Technology)
            .Distinct()
            .ToList();
        var (largest, canvas) = (
            all.Max(mix => mix.Capacities.Max()),
            MapCanvas
                .Create(zones.Average(zone => zone.Centre.Latitude), all.Count, height: 380)
                .Layout(new { legend = new { itemsizing = "constant" } })
        );
        var apart =
            Math.Max(1, zones.Max(zone => zone.Centre.Longitude) - zones.Min(zone => zone.Centre.Longitude)) / 9;
        foreach (var (panel, mix) in all.Index())
        {
            foreach (var zone in zones)
                canvas.Border(zone.Outline, panel);
            foreach (var ((i, technology), color) in technologies.Index().Zip(Palette.For(technologies)))
            {
                var discs = mix
                    .Analysis.Assets.Zip(mix.Capacities)
                    .Where(entry => entry.First.Technology == technology)
                    .Select(entry =>
                        (
                            Megawatts: entry.Second,
                            (
                                zones.FirstOrDefault(zone => zone.Name == entry.First.Zone)
                                ?? throw new WorkbenchException(
                                    $"The mix has capacity in '{entry.First.Zone}', which is not among the zones: {Names.List(zones.Select(zone => zone.Name))}."
                                )
                            ).Centre
                        )
                    )
                    .ToList();
                canvas.Markers(
                    technology,
                    discs.Select(disc => disc.Centre.Longitude + apart * (i - (technologies.Count - 1) / 2.0)),
                    discs.Select(disc => disc.Centre.Latitude),
                    new
                    {
                        color,
                        opacity = 0.75,
                        size = Canvas.Round(discs.Select(disc => 34 * Math.Sqrt(disc.Megawatts / largest)), 3),
                        line = new { width = 0 },
                    },
                    panel,
                    discs.Select(disc => $"{disc.Centre.Name}: {disc.Megawatts:N0} MW")
                );
            }
            canvas
                .PanelTitle(panel, mix.Name)
                .Add(
                    "scatter",
                    null,
                    panel,
                    new
                    {
                        x = zones.Select(zone => zone.Centre.Longitude).ToArray(),
                        y = zones.Select(zone => zone.Centre.Latitude - 0.55 * apart).ToArray(),
                        text = zones
                            .Select(zone => Canvas.Text(zone.Name.Length > 10 ? zone.Name[..8] + "…" : zone.Name))
                            .ToArray(),
                        mode = "text",
                        textfont = new { size = 9 },
                        hoverinfo = "skip",
                    }
                );
        }
        return canvas.Done(
            "Capacities by zone",
            Provenance.Of([
                .. all.Select(mix => mix.Analysis.Provenance),
                .. zones.Select(zone => zone.Outline?.Provenance ?? Provenance.None),
            ]),
            $"The largest disc stands for {largest:N0} MW. Point at a disc for its capacity."
        );
    }
}
