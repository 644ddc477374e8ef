namespace Workbench.Tests;

public class SearchTests
{
    private static readonly Weather Recent = Demo.Weather.Years(2019, 2021);
    private static readonly Pipeline Model = Features.Of(Recent).MeanWindSpeed(100).ScaleMinMax().Learn(new Mlp());

    [Fact]
    public void Candidates_are_ranked_by_their_held_out_error()
    {
        var ranking = Model.Search([new Constant(0.9f), new Constant(0.2f), new Constant(0.5f)], Demo.Wind).Ranking;
        Assert.Equal(
            [new Constant(0.2f), new Constant(0.5f), new Constant(0.9f)],
            ranking.Select(entry => entry.Regressor)
        );
        Assert.Equal(0.2 - Demo.Wind.Mean(), ranking[0].Score.Mbe, 1e-6);
    }

    [Fact]
    public void The_test_year_has_no_say_in_the_choice()
    {
        // Over all three years 0.4 wins, but 2021's fold sees only the two years at 0.1.
        var target = Of(Recent.Axis, Unit.CapacityFactor, time => time.Year == 2021 ? 1 : 0.1);
        var predicted = Model.ChooseAmong(new Constant(0.1f), new Constant(0.4f)).CrossValidateByYear(target).Modelled;
        Close([0.4, 0.4, 0.1], predicted.ByYear().Values.Select(year => year.Mean()), 1e-6);
    }

    [Fact]
    public void A_finished_fit_comes_from_the_cache_unless_its_entry_is_damaged()
    {
        Mlp[] grid =
        [
            new()
            {
                Layers = [3],
                MaxEpochs = 2,
                Seed = 4711,
            },
            new()
            {
                Layers = [4],
                MaxEpochs = 2,
                Seed = 4711,
            },
        ];
        var (samples, targets) = Cases.Smooth(100);
        var entry = FitCache.PathOf(grid[0], fingerprint: 1, targets)!;
        float[] Predict() =>
            FitCache.Fit(grid[0], fingerprint: 1, new(samples), targets, CancellationToken.None).Predict(samples);
        var first = Predict();
        File.SetLastWriteTimeUtc(entry, Utc(2020));
        Assert.Equal(first, Predict());
        Assert.Equal(Utc(2020), File.GetLastWriteTimeUtc(entry));
        File.WriteAllBytes(entry, [.. File.ReadAllBytes(entry)[..^1], 77]);
        Assert.Equal(first, Predict());
        Assert.NotEqual(entry, FitCache.PathOf(grid[1], fingerprint: 1, targets));
        Assert.NotEqual(entry, FitCache.PathOf(grid[0], fingerprint: 1, [9, .. targets[1..]]));
        Assert.NotEqual(entry, FitCache.PathOf(grid[0], fingerprint: 2, targets));
    }

    [Fact]
    public void The_fingerprint_of_samples_follows_their_values_their_scaling_and_their_gaps_alone()
    {
        var weather = Catalog.Open("hungary", DataKind.Demo).Weather;
        var plan = Features.Of(weather).WindSpeed(100).Plan;
        var table = new FeatureTable(plan, weather, weather.Axis.Slice(0, 48));
        var scalers = table.Columns.ConvertAll(_ => Line.Identity);
        int[] steps = [0, 1, 2];
        table.Columns.ForEach(column => column.Values[3] = column.Values[2]);
        var before = table.Fingerprint(steps, scalers);

        Assert.NotEqual(before, table.Fingerprint([0, 1, 3], scalers));
        Assert.NotEqual(before, table.Fingerprint(steps, [.. scalers[..^1], new(2, 0)]));
        table.Columns[^1].Values[4]++;
        Assert.Equal(before, table.Fingerprint(steps, scalers));
        table.Columns[^1].Values[2]++;
        Assert.NotEqual(before, table.Fingerprint(steps, scalers));
    }

    private sealed record Constant(float Value) : IRegressor, IPredictor
    {
        public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken) => this;

        public float[] Predict(Samples samples) => [.. Enumerable.Repeat(Value, samples.Rows)];
    }
}
