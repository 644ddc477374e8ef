namespace Workbench.Tests;

[Trait("Vectors", "all")]
public class TreeTests
{
    [Fact]
    public void With_a_bin_for_every_value_they_are_scikit_learns_exact_trees()
    {
        var (samples, targets) = Peer.Data(250, 11);
        var trees = new BoostedTrees
        {
            Trees = 20,
            LearningRate = 0.3,
            Leaves = 7,
            MinRowsInLeaf = 9,
        };

        var predicted = Fit(trees, samples, targets).Predict(samples);

        Close(
            Reference("boosted-trees.csv").Select(row => row.Number("prediction")),
            predicted.Select(value => (double)value),
            1e-5
        );
    }

    [Fact]
    public void A_value_that_most_rows_share_leaves_the_bins_to_the_others()
    {
        float[] mostlyNight = [.. Enumerable.Range(0, 50_000).Select(row => row % 10 == 0 ? row + 1f : 0)];

        var binned = new BinnedFeatures(new Samples(mostlyNight, columns: 1), CancellationToken.None);

        var sizes = binned.Bins.CountBy(bin => bin).ToDictionary();
        Assert.Equal(45_000, sizes[0]);
        Assert.InRange(sizes.Count, 240, 256);
        Assert.InRange(sizes.Where(bin => bin.Key > 0).Max(bin => bin.Value), 1, 50);
    }

    [Fact]
    public void A_flag_that_few_of_many_rows_have_is_learned()
    {
        // Such as one holiday a year, in five years of hours.
        static bool IsHoliday(int row) => row % 8760 < 24;
        var rows = Enumerable.Range(0, 5 * 8760).ToList();
        var samples = new Samples([.. rows.Select(row => IsHoliday(row) ? 1f : 0)], columns: 1);
        float[] targets = [.. rows.Select(row => IsHoliday(row) ? 7e6f : 9e6f)];

        var predicted = Fit(new() { Trees = 30, LearningRate = 0.5 }, samples, targets).Predict(samples);

        Assert.Equal(targets, predicted, (a, b) => Math.Abs(a - b) < 2);
    }

    [Fact]
    public void A_constant_target_is_predicted_as_it_is()
    {
        var (samples, _) = Peer.Data(100, 3);
        float[] level = [.. Enumerable.Repeat(2.5f, 100)];
        Assert.Equal(level, Fit(new() { Trees = 3 }, samples, level).Predict(samples));
    }

    [Fact]
    public void Columns_that_say_nothing_change_nothing_even_when_their_histograms_fill_the_memory()
    {
        const int Columns = 3000;
        var (samples, targets) = Peer.Data(400, 3);
        var padded = Enumerable
            .Range(0, 400)
            .SelectMany(row => (float[])[.. samples.Row(row), .. new float[Columns - 3]]);
        var wide = new Samples([.. padded], Columns);
        var trees = new BoostedTrees
        {
            Trees = 2,
            Leaves = 150,
            MinRowsInLeaf = 1,
        };

        Assert.Equal(Fit(trees, samples, targets).Predict(samples), Fit(trees, wide, targets).Predict(wide));
    }

    [Fact]
    public void A_saved_tree_that_splits_a_feature_it_lacks_is_refused()
    {
        using var saved = new MemoryStream();
        new Forest(inputs: 2, start: 0, [new([new(Leaf: 0, Feature: 2, Threshold: 0)], [1, 2])]).Save(saved);
        saved.Position = 0;
        Assert.Throws<InvalidDataException>(() => new BoostedTrees().Load(saved));
    }

    private static IPredictor Fit(BoostedTrees trees, Samples samples, float[] targets) =>
        trees.Fit(samples, targets, CancellationToken.None);
}
