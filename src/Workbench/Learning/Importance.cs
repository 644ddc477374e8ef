namespace Workbench;

/// <summary>How much a model's RMSE on held-out years rises when some inputs are shuffled: Breiman 2001, with whole days moved at once.</summary>
/// <remarks>It shows what the model leans on, not what causes the output. Inputs that say the same share their importance.</remarks>
public sealed class Importance : ITabular
{
    private Importance(
        string name,
        double rmse,
        Dictionary<string, double> byFeature,
        Dictionary<Site, double> bySite,
        Provenance provenance
    ) => (Name, Rmse, ByFeature, BySite, Provenance) = (name, rmse, byFeature, bySite, provenance);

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
    public Table ToTable() =>
        new(
            $"What the model of {Name} leans on",
            ["Feature", "Rise in RMSE"],
            ByFeature.OrderByDescending(one => one.Value).Select(one => new object[] { one.Key, one.Value }),
            Provenance
        )
        {
            Note = $"With nothing shuffled, the RMSE on the held-out years is {Rmse:G3}.",
        };

    internal static Importance Of(
        FeatureTable table,
        TimeSeries target,
        IReadOnlyList<(FittedModel Model, int[] Steps)> folds,
        int seed,
        CancellationToken cancellationToken
    )
    {
        var features = table.Columns.Index().ToLookup(column => column.Item.Feature, column => column.Index);
        var sites = table
            .Columns.Index()
            .Where(column => column.Item.Site is not null)
            .ToLookup(column => column.Item.Site!, column => column.Index);
        List<int[]> groups =
        [
            [],
            .. features.Select(group => group.ToArray()),
            .. sites.Select(group => group.ToArray()),
        ];
        var inputs = folds
            .Select(
                (fold, index) =>
                    (
                        fold.Model,
                        fold.Steps,
                        Samples: table.Samples(fold.Steps, fold.Model.State.Scalers),
                        Donors: Donors(table.Axis, fold.Steps, new(seed, index))
                    )
            )
            .ToList();
        var errors = Work.Map(
            $"Shuffling the inputs of {target.Name}",
            groups,
            (columns, _) =>
                Math.Sqrt(
                    inputs
                        .SelectMany(fold =>
                        {
                            var (values, width) = (fold.Samples.Values.ToArray(), fold.Samples.Columns);
                            for (var row = 0; row < fold.Steps.Length; row++)
                            {
                                foreach (var column in columns)
                                {
                                    values[row * width + column] = fold.Samples.Values[
                                        fold.Donors[row] * width + column
                                    ];
                                }
                            }

                            return fold
                                .Model.Predict(new(values, width, fold.Steps))
                                .Zip(fold.Steps, (predicted, step) => Math.Pow(predicted - target[step], 2));
                        })
                        .Average()
                ),
            cancellationToken
        );
        var rises = errors.Skip(1).Select(error => error - errors[0]).ToList();
        return new(
            target.Name,
            errors[0],
            features.Select(group => group.Key).Zip(rises).ToDictionary(),
            sites.Select(group => group.Key).Zip(rises.Skip(features.Count)).ToDictionary(),
            folds[0].Model.Provenance
        );
    }

    // Each row takes its values from the same hour of another day, or from the next step that has any.
    private static int[] Donors(TimeAxis axis, int[] steps, Rng random)
    {
        var perDay = Math.Max(1, (int)(TimeSpan.FromDays(1) / axis.Step));
        var days = Enumerable.Range(0, (steps[^1] - steps[0]) / perDay + 1).ToArray();
        random.Shuffle(days.AsSpan());
        return Array.ConvertAll(steps, step =>
            Array.BinarySearch(steps, steps[0] + days[(step - steps[0]) / perDay] * perDay + (step - steps[0]) % perDay)
                is var at
            && at >= 0
                ? at
                : Math.Min(~at, steps.Length - 1)
        );
    }
}
