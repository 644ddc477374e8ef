namespace Workbench.Tests;

[Trait("Vectors", "all")]
public class MlpTests
{
    [Theory]
    [InlineData(Activation.Relu, 3e-4f)]
    [InlineData(Activation.Tanh, 1e-2f)]
    [InlineData(Activation.Sigmoid, 1e-2f)]
    public void Gradients_match_finite_differences(Activation activation, float step)
    {
        var (samples, targets) = Cases.Smooth(7, columns: 5);
        using var network = new MlpNetwork(new() { Layers = [19, 6, 3], Activation = activation }, 5, 9);
        network.Initialise(new(3));
        Cases.AssertGradient(network, () => network.Gradient(samples, targets, [0, 1, 2, 3, 4, 5, 6]), step);
    }

    [Fact]
    public void Averaged_weights_steady_a_network_that_takes_large_steps()
    {
        var (samples, _) = Cases.Smooth(4000, columns: 5);
        var random = new Rng(1);
        float[] truth = [.. Enumerable.Range(0, samples.Rows).Select(row => samples.Row(row)[0] - samples.Row(row)[1])];
        var targets = Array.ConvertAll(truth, value => value + (float)random.Normal());
        var restless = new Mlp
        {
            Layers = [16],
            LearningRate = 0.05,
            BatchSize = 8,
            MaxEpochs = 8,
            ValidationFraction = 0,
        };
        double Error(Mlp settings) =>
            settings
                .Fit(samples, targets, default)
                .Predict(samples)
                .Zip(truth, (one, other) => Math.Pow(one - other, 2))
                .Average();

        Assert.InRange(Error(restless with { AveragedEpochs = 0.5 }), 0, 0.75 * Error(restless));
    }

    [Theory]
    [InlineData("relu", Activation.Relu)]
    [InlineData("tanh", Activation.Tanh)]
    [InlineData("logistic", Activation.Sigmoid)]
    public void From_the_same_start_it_takes_the_same_steps_as_scikit_learn(string name, Activation activation)
    {
        var rows = Reference("mlp-steps.csv").FindAll(row => row["activation"] == name);
        var (samples, targets) = Peer.Data(50, 4);
        using var network = new MlpNetwork(
            new()
            {
                Layers = [6, 5],
                Activation = activation,
                LearningRate = 0.01,
                L2 = 0.1,
            },
            4,
            20
        );
        network.Import([.. Enumerable.Range(0, rows.Count).Select(i => (float)(0.5 * Math.Sin(1 + 7.0 * i)))]);
        for (var epoch = 0; epoch < 10; epoch++)
            network.TrainEpoch(samples, targets, [.. Enumerable.Range(0, 50)], CancellationToken.None);
        Close(rows.Select(row => row.Number("weight")), network.Export().Select(weight => (double)weight), 1e-4);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(13)]
    public void A_wide_first_layer_computes_what_a_narrow_one_does(int neurons)
    {
        // The wide network has the same six inputs, and many more whose weights are zero.
        const int Narrow = 6;
        const int Wide = 400;
        var (samples, targets) = Peer.Data(11, Wide);
        var firstColumns = Enumerable.Range(0, 11).SelectMany(row => samples.Row(row)[..Narrow].ToArray());
        var settings = new Mlp { Layers = [neurons, 3], Activation = Activation.Sigmoid };
        using var narrow = new MlpNetwork(settings, Narrow, batch: 12);
        using var wide = new MlpNetwork(settings, Wide, batch: 12);
        narrow.Initialise(new(3));
        var shared = Narrow * neurons;
        float[] weights =
        [
            .. narrow.Export()[..shared],
            .. new float[(Wide - Narrow) * neurons],
            .. narrow.Export()[shared..],
        ];
        wide.Import(weights);
        int[] batch = [10, 2, 3, 7, 0, 5, 9];

        var narrowLoss = narrow.Gradient(new Samples([.. firstColumns], Narrow), targets, batch);
        var wideLoss = wide.Gradient(samples, targets, batch);

        Assert.True(WideLayer.Suits(Wide, neurons) && !WideLayer.Suits(Narrow, neurons));
        Assert.Equal(narrowLoss, wideLoss, 1e-6);
        float[] sharedGradient = [.. wide.ExportGradient()[..shared], .. wide.ExportGradient()[(Wide * neurons)..]];
        Close(
            narrow.ExportGradient().Select(slope => (double)slope),
            sharedGradient.Select(slope => (double)slope),
            1e-6
        );
        Assert.Equal(weights, wide.Export());
    }

    [Fact]
    public void An_epoch_allocates_nothing()
    {
        var (samples, targets) = Cases.Smooth(2000);
        using var network = new MlpNetwork(new() { Layers = [20, 20] }, 3, 200);
        int[] rows = [.. Enumerable.Range(0, 2000)];
        network.TrainEpoch(samples, targets, rows, CancellationToken.None);
        var before = GC.GetAllocatedBytesForCurrentThread();
        network.TrainEpoch(samples, targets, rows, CancellationToken.None);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Early_stopping_ends_training_long_before_the_limit()
    {
        var (samples, targets) = Cases.Smooth(1000);
        float[] Predict(int epochs) =>
            new Mlp
            {
                Layers = [8],
                LearningRate = 0.02,
                MaxEpochs = epochs,
            }
                .Fit(samples, targets, CancellationToken.None)
                .Predict(samples);
        Assert.Equal(Predict(2000), Predict(4000));
        Assert.NotEqual(Predict(2000), Predict(5));
    }

    [Fact]
    public void A_wrong_setting_is_named()
    {
        var (samples, targets) = Cases.Smooth(50);
        Refused(
            () => new Mlp { LearningRate = -1 }.Fit(samples, targets, CancellationToken.None),
            "LearningRate is -1"
        );
        Refused(() => new Mlp { Layers = [] }.Fit(samples, targets, CancellationToken.None), "hidden layer");
    }
}
