namespace Workbench;

/// <summary>
/// How much a model's RMSE on held-out years rises when some inputs are shuffled: Breiman 2001, with whole days moved
/// at once.
/// </summary>
/// <remarks>
/// It shows what the model leans on, not what causes the output. Inputs that say the same share their importance.
/// </remarks>
public sealed class Importance : ITabular
{
    private Importance(
        string name,
        double rmse,
        Dictionary<string, double> byFeature,
        Dictionary<Site, double> bySite,
        Provenance provenance
    )
    {
        Name = name;
        Rmse = rmse;
        ByFeature = byFeature;
        BySite = bySite;
        Provenance = provenance;
    }

    /// <summary>The RMSE with nothing shuffled.</summary>
    public double Rmse { get; }

    /// <summary>The rise when one feature is shuffled at all sites.</summary>
    public IReadOnlyDictionary<string, double> ByFeature { get; }

    /// <summary>The rise when all features of one site are shuffled. Means over the sites stay as they are.</summary>
    public IReadOnlyDictionary<Site, double> BySite { get; }

    /// <summary>The sources behind the model.</summary>
    public Provenance Provenance { get; }

    internal string Name { get; }

    /// <summary>The features, the most important first.</summary>
    public Table ToTable()
    {
        var ranked = ByFeature.OrderByDescending(feature => feature.Value);
        var rows = ranked.Select(feature => new object[] { feature.Key, feature.Value });
        return new($"What the model of {Name} leans on", ["Feature", "Rise in RMSE"], rows, Provenance)
        {
            Note = $"With nothing shuffled, the RMSE on the held-out years is {Rmse:G3}.",
        };
    }

    internal static Importance Of(
        FeatureTable table,
        TimeSeries target,
        IReadOnlyList<HeldOutModel> models,
        int seed,
        CancellationToken cancellationToken
    )
    {
        var columns = table.Columns.Index();
        var features = columns.ToLookup(column => column.Item.Feature, column => column.Index);
        var sites = columns
            .Where(column => column.Item.Site is not null)
            .ToLookup(column => column.Item.Site!, column => column.Index);
        int[] noColumns = [];
        List<int[]> groups =
        [
            noColumns,
            .. features.Select(group => group.ToArray()),
            .. sites.Select(group => group.ToArray()),
        ];

        var folds = models.Select((model, index) => new ShuffledFold(table, model, new Rng(seed, index))).ToList();
        double RmseWithShuffled(int[] group)
        {
            var squaredErrors = folds.SelectMany(fold => fold.SquaredErrors(group, target));
            return Math.Sqrt(squaredErrors.Average());
        }

        var errors = Work.Map(
            $"Shuffling the inputs of {target.Name}",
            groups,
            (group, _) => RmseWithShuffled(group),
            cancellationToken
        );
        var unshuffled = errors[0];
        var rises = errors.Skip(1).Select(error => error - unshuffled).ToList();
        var byFeature = features.Select(group => group.Key).Zip(rises).ToDictionary();
        var bySite = sites.Select(group => group.Key).Zip(rises.Skip(features.Count)).ToDictionary();
        return new(target.Name, unshuffled, byFeature, bySite, models[0].Model.Provenance);
    }
}
