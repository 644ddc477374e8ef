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
        TimeSeries target,
        IReadOnlyList<HeldOutModel> models,
        int seed,
        CancellationToken cancellationToken
    )
    {
        var folds = models.Select((model, index) => new ShuffledFold(model, new Rng(seed, index))).ToList();
        double RmseWithShuffled(Predicate<FeatureColumn> isShuffled) =>
            Math.Sqrt(folds.SelectMany(fold => fold.SquaredErrors(isShuffled, target)).Average());

        var unshuffled = RmseWithShuffled(_ => false);
        Dictionary<TKey, double> RisesBy<TKey>(Func<FeatureColumn, TKey?> keyOf)
            where TKey : class
        {
            var keys = models.SelectMany(model => model.Table.Columns).Select(keyOf).OfType<TKey>().Distinct().ToList();
            double Rise(TKey key, CancellationToken _) =>
                RmseWithShuffled(column => key.Equals(keyOf(column))) - unshuffled;

            var rises = Work.Map($"Shuffling the inputs of {target.Name}", keys, Rise, cancellationToken);
            return keys.Zip(rises).ToDictionary();
        }

        var byFeature = RisesBy(column => column.Feature);
        var bySite = RisesBy(column => column.Site);
        return new(target.Name, unshuffled, byFeature, bySite, models[0].Model.Provenance);
    }
}
