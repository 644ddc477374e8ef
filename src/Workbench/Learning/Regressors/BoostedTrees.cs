using Microsoft.ML;
using Microsoft.ML.Trainers.FastTree;

namespace Workbench;

/// <summary>
/// Gradient-boosted trees, by ML.NET's FastTree on one thread. Unlike an <see cref="MlNet"/> step, its fits are cached.
/// </summary>
public sealed record BoostedTrees : IRegressor
{
    /// <summary>The number of trees.</summary>
    public int Trees { get; init; } = 300;

    /// <summary>The most leaves of a tree.</summary>
    public int Leaves { get; init; } = 31;

    /// <summary>The fewest rows in a leaf.</summary>
    public int MinRowsInLeaf { get; init; } = 20;

    /// <summary>The share of each tree's correction that is applied.</summary>
    public double LearningRate { get; init; } = 0.05;

    /// <summary>The share of the features that each tree may use.</summary>
    public double FeatureFraction { get; init; } = 1;

    /// <summary>Seeds the choice of those features.</summary>
    public int Seed { get; init; }

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        var options = new FastTreeRegressionTrainer.Options
        {
            NumberOfTrees = (int)Require.Positive(Trees),
            NumberOfLeaves = (int)Require.Between(Leaves, 2, 10_000),
            MinimumExampleCountPerLeaf = (int)Require.Positive(MinRowsInLeaf),
            LearningRate = Require.Between(LearningRate, 1e-6, 1),
            FeatureFraction = Require.Between(FeatureFraction, 1e-3, 1),
            Seed = Seed,
            FeatureSelectionSeed = Seed,
            NumberOfThreads = 1,
        };
        var fastTree = new MlNet(context => context.Regression.Trainers.FastTree(options), Seed);
        return fastTree.Fit(samples, targets, cancellationToken);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream) => MlNet.Loader.Load(stream);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Trees} boosted trees of {Leaves} leaves, rate {LearningRate}");
}
