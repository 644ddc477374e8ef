namespace Workbench.Tests;

[Trait("Vectors", "all")]
public class SvrTests
{
    [Fact]
    public void Predictions_match_scikit_learn_to_half_a_per_cent_of_the_targets_spread() =>
        Assert.All(Reference("svr.csv").Chunk(40), rows =>
        {
            var (samples, unscaled) = Peer.Data(1500, 6);
            var targets = Array.ConvertAll(unscaled, target => (float)(target * rows[0].Number("scale")));
            var svr = new Svr
            {
                Kernel = Enum.Parse<SvrKernel>(rows[0]["kernel"], ignoreCase: true),
                C = rows[0].Number("c"),
                Epsilon = rows[0].Number("epsilon"),
            };
            var predicted = svr.Fit(samples, targets, CancellationToken.None).Predict(Peer.Data(40, 6, 1500).Samples);
            Close(
                rows.Select(row => row.Number("prediction")),
                predicted.Select(value => (double)value),
                0.005 * Math.Sqrt(Stats.Variance([.. targets.Select(target => (double)target)]))
            );
        });

    [Fact]
    public void A_cache_too_small_for_the_kernel_changes_nothing()
    {
        var (samples, targets) = Peer.Data(1500, 6);
        float[] Predict(int megabytes) =>
            new Svr
            {
                C = 5,
                Epsilon = 0.02,
                CacheMegabytes = megabytes,
            }
                .Fit(samples, targets, CancellationToken.None)
                .Predict(samples);
        Assert.Equal(Predict(100), Predict(1));
    }
}
