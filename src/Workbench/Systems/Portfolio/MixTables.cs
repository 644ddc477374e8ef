namespace Workbench;

/// <summary>Tables of several mixes.</summary>
public static class MixTables
{
    /// <summary>
    /// A row for each mix: its mean, its variability, its technologies' shares and its critical hours.
    /// </summary>
    /// <remarks>Shortage and saturation have the default limits of <see cref="Mix"/>.</remarks>
    public static Table SideBySide(this IEnumerable<Mix> mixes)
    {
        var all = mixes.ToList();
        Require.That(all.Count > 0, "There is no mix to list.");
        var technologies = all[0].Analysis.Assets.Select(asset => asset.Technology).Distinct().ToList();

        object[] Row(Mix mix) =>
            [
                mix.Name,
                mix.Penetration,
                mix.StandardDeviation,
                mix.Ratio,
                .. technologies.Select(mix.Share),
                mix.Shortage(),
                mix.Saturation(),
            ];

        string[] columns =
        [
            "Mix",
            "Mean penetration",
            "Standard deviation",
            "Ratio",
            .. technologies.Select(technology => $"Share of {technology}"),
            "Shortage",
            "Saturation",
        ];
        return new("Mixes", columns, all.Select(Row), Provenance.Of(all.Select(mix => mix.Analysis.Provenance)));
    }
}
