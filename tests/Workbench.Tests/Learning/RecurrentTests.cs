namespace Workbench.Tests;

[Trait("Vectors", "all")]
public class RecurrentTests
{
    [Theory]
    [InlineData(RecurrentCell.Rnn, 0)]
    [InlineData(RecurrentCell.Lstm, 0)]
    [InlineData(RecurrentCell.Rnn, 0.3)]
    [InlineData(RecurrentCell.Lstm, 0.3)]
    public void Gradients_through_time_match_finite_differences(RecurrentCell cell, double dropout)
    {
        var (whole, targets) = Cases.Smooth(9);
        var samples = new Samples(whole.Values, 3, [0, 1, 2, 3, 4, 10, 11, 12, 13]);
        using var network = new RecurrentNetwork(
            new()
            {
                Cell = cell,
                Layers = 3,
                Units = 5,
                Window = 4,
                Dropout = dropout,
            },
            3,
            7
        );
        network.Initialise(new(5));
        Cases.AssertGradient(network, () => network.Gradient(samples, targets, [4, 0, 6, 8, 2]), 5e-3f);
    }

    [Theory]
    [InlineData(RecurrentCell.Rnn)]
    [InlineData(RecurrentCell.Lstm)]
    public void It_remembers_earlier_steps_but_never_across_a_gap(RecurrentCell cell)
    {
        var samples = Cases.Smooth(1500).Samples;
        float[] targets = [.. Enumerable.Range(0, 1500).Select(row => samples[Math.Max(0, row - 2), 0])];
        var model = new Recurrent
        {
            Cell = cell,
            Units = 12,
            Window = 4,
            LearningRate = 0.01,
        }.Fit(samples, targets, CancellationToken.None);
        Assert.InRange(Cases.R2(model.Predict(samples), targets), 0.97, 1);

        var afterGap = model.Predict(new(samples.Values[..24], 3, [0, 1, 2, 3, 4, 6, 7, 8]))[5..];
        Assert.Equal(model.Predict(new(samples.Values[15..24], 3)), afterGap);
        Assert.NotEqual(model.Predict(samples)[5..8], afterGap);
    }

    [Fact]
    public void Folds_cut_windows_at_their_edges_and_a_simulation_does_not_at_new_year()
    {
        var weather = Demo.Weather.Between(Utc(2019, 12, 10), Utc(2020, 1, 20));
        var pipeline = Features
            .Of(weather)
            .MeanWindSpeed(100)
            .ScaleStandard()
            .Learn(
                new Recurrent
                {
                    Units = 4,
                    Window = 6,
                    MaxEpochs = 3,
                }
            )
            .Unclipped();
        var model = pipeline.Fit(Demo.Wind.InYears(2019));
        var fold = pipeline.CrossValidateByYear(Demo.Wind).Modelled.InYears(2020);
        Assert.Equal(model.Simulate(weather.Years(2020, 2020)).Values, fold.Values);
        var through = model.Simulate(weather).InYears(2020);
        Assert.NotEqual(fold[0], through[0]);
        Assert.Equal(fold.Values.Skip(5), through.Values.Skip(5));
    }
}
