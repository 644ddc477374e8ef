namespace Workbench;

/// <summary>
/// Gradient-boosted trees on the squared error, grown leaf by leaf on binned features, as LightGBM does.
/// </summary>
public sealed record BoostedTrees : IRegressor
{
    /// <summary>The number of trees. Default: <c>300</c>.</summary>
    public int Trees { get; init; } = 300;

    /// <summary>The most leaves of a tree. Default: <c>31</c>.</summary>
    public int Leaves { get; init; } = 31;

    /// <summary>The fewest rows in a leaf. Default: <c>20</c>.</summary>
    public int MinRowsInLeaf { get; init; } = 20;

    /// <summary>The share of each tree's correction that is applied. Default: <c>0.05</c>.</summary>
    public double LearningRate { get; init; } = 0.05;

    /// <summary>The share of the features that each tree may use. Default: <c>1</c>.</summary>
    public double FeatureFraction { get; init; } = 1;

    /// <summary>Seeds the choice of those features. Default: <c>0</c>.</summary>
    public int Seed { get; init; }

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        Check();
        samples.CheckTargets(targets);
        Require.That(samples.Rows <= Tally.CountMask, $"Trees learn from at most {Tally.CountMask:N0} rows.");
        using var work = new Work($"Training {this}", Trees, cancellationToken);

        var mean = targets.Average(target => (double)target);
        var errors = Array.ConvertAll(targets, target => target - mean);
        var grower = new TreeGrower(this, new BinnedFeatures(samples, work.Token), errors);

        var random = new Rng(Seed);
        int[] features = [.. Enumerable.Range(0, samples.Columns)];
        var featuresInTree = Math.Max(1, (int)Math.Round(FeatureFraction * features.Length));
        var trees = new Tree[Trees];
        for (var i = 0; i < trees.Length; i++)
        {
            random.Shuffle(features.AsSpan());
            trees[i] = grower.Grow([.. features.Take(featuresInTree).Order()], work.Token);
            work.Advance(1);
        }
        return new Forest(samples.Columns, mean, trees);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream) =>
        stream.ReadArray<int>() switch
        {
            [var inputs] => MlNet.Loader.LoadAfterHeader(stream, inputs),
            [var inputs, Forest.Version] => Forest.Read(stream, inputs),
            _ => throw new InvalidDataException("Its trees are of an unknown version."),
        };

    /// <inheritdoc/>
    public override string ToString() => $"{Trees} boosted trees of {Leaves} leaves, rate {LearningRate}";

    private void Check()
    {
        Require.Positive(Trees);
        Require.Between(Leaves, 2, 10_000);
        Require.Positive(MinRowsInLeaf);
        Require.Between(LearningRate, 1e-6, 1);
        Require.Between(FeatureFraction, 1e-3, 1);
    }
}
