using Microsoft.ML;

namespace Workbench.Tests;

/// <summary>What every regressor must do.</summary>
public class ConformanceTests
{
    private static readonly Dictionary<string, Func<int, IRegressor>> All = new()
    {
        ["mlp"] = seed => new Mlp
        {
            Layers = [16],
            LearningRate = 0.02,
            BatchSize = 32,
            Seed = seed,
        },
        ["rnn"] = seed => new Recurrent
        {
            Cell = RecurrentCell.Rnn,
            Layers = 2,
            Units = 16,
            Window = 3,
            LearningRate = 0.01,
            Optimizer = Optimizer.RmsProp,
            Seed = seed,
        },
        ["lstm"] = seed => new Recurrent
        {
            Layers = 2,
            Units = 12,
            Window = 3,
            Dropout = 0.05,
            LearningRate = 0.02,
            Seed = seed,
        },
        ["svr"] = _ => new Svr { C = 10, Epsilon = 0.02 },
        ["trees"] = seed => new BoostedTrees
        {
            Trees = 100,
            MinRowsInLeaf = 5,
            FeatureFraction = 0.7,
            LearningRate = 0.1,
            Seed = seed,
        },
        ["average"] = seed => new Average(
            new Svr { C = 10, Epsilon = 0.02 },
            new Average(
                new Mlp
                {
                    Layers = [16],
                    LearningRate = 0.02,
                    BatchSize = 32,
                    ValidationBlock = 5,
                    Seed = seed,
                }
            )
        ),
        ["ml.net"] = seed => new MlNet(
            ml =>
                ml.Regression.Trainers.FastTree(
                    new Microsoft.ML.Trainers.FastTree.FastTreeRegressionTrainer.Options
                    {
                        FeatureFraction = 0.7,
                        FeatureSelectionSeed = seed,
                    }
                ),
            seed
        ),
    };

    private static readonly (Samples Samples, float[] Targets) Training = Cases.Smooth(600),
        Fresh = Cases.Smooth(200, seed: 2);

    public static TheoryData<string> Regressors => [.. All.Keys];

    [Fact]
    public void The_suite_covers_every_regressor() =>
        Assert.Empty(
            typeof(Mlp)
                .Assembly.GetExportedTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IRegressor)))
                .Except(All.Values.Select(make => make(0).GetType()))
        );

    [Theory]
    [MemberData(nameof(Regressors))]
    public void It_learns_and_its_seed_decides_its_numbers(string name)
    {
        var runs = new[] { 1, 1, 2 }
            .AsParallel()
            .AsOrdered()
            .Select(seed => Fit(All[name](seed), Training.Samples, Training.Targets).Predict(Fresh.Samples))
            .ToArray();
        Assert.InRange(Cases.R2(runs[0], Fresh.Targets), 0.9, 1);
        Assert.Equal(runs[0], runs[1]);
        Assert.Equal(name == "svr", runs[0].SequenceEqual(runs[2]));
    }

    [Theory]
    [MemberData(nameof(Regressors))]
    public void It_is_saved_and_loaded(string name)
    {
        var (weather, path) = (Demo.Weather.Between(Utc(2019), Utc(2019, 2)), Machine.NewPath("model"));
        var model = Features
            .Of(weather)
            .MeanWindSpeed(100)
            .MeanTemperature()
            .ScaleStandard()
            .Learn(All[name](1))
            .Fit(Demo.Wind);
        model.Save(path);
        Assert.Equal(model.Simulate(weather).Values, FittedModel.Load(path).Simulate(weather).Values);
    }

    [Theory]
    [MemberData(nameof(Regressors))]
    public void It_does_not_start_once_cancelled(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            All[name](1).Fit(Training.Samples, Training.Targets, new(canceled: true))
        );

    [Fact]
    public void Endless_training_stops_when_it_is_cancelled()
    {
        const int Endless = 100_000_000;
        var (samples, targets) = Peer.Data(3000, 6);
        IRegressor[] endless =
        [
            new Mlp { MaxEpochs = Endless, Patience = Endless },
            new Recurrent { MaxEpochs = Endless, Patience = Endless },
            new Svr
            {
                C = 1e9,
                Epsilon = 0,
                MaxIterations = int.MaxValue,
            },
            new BoostedTrees { Trees = 1_000_000 },
        ];
        Assert.All(endless, regressor =>
        {
            using var soon = new CancellationTokenSource(500);
            Assert.ThrowsAny<OperationCanceledException>(() => regressor.Fit(samples, targets, soon.Token));
        });
    }

    [Theory]
    [MemberData(nameof(Regressors))]
    public void It_refuses_nan_and_the_wrong_shape(string name)
    {
        Refused(() => Fit(All[name](1), Training.Samples, [float.NaN, .. Training.Targets[1..]]), "row 0", "NaN");
        Refused(() => Fit(All[name](1), new([1, 2, 3, float.NaN], 2), [1, 2]), "Row 1, column 1", "NaN");
        Refused(() => Fit(All[name](1), Training.Samples, Fresh.Targets), "200 targets for 600 rows");
        Refused(
            () => Fit(All[name](1), Fresh.Samples, Fresh.Targets).Predict(Cases.Smooth(5, columns: 4).Samples),
            "3 features",
            "4"
        );
    }

    [Theory]
    [MemberData(nameof(Regressors))]
    public void A_constant_column_does_no_harm_and_a_constant_target_is_learned(string name)
    {
        var samples = new Samples([.. Training.Samples.Values.Select((value, at) => at % 3 == 2 ? 0.5f : value)], 3);
        Assert.InRange(
            Cases.R2(Fit(All[name](1), samples, Training.Targets).Predict(samples), Training.Targets),
            0.9,
            1
        );
        Assert.Equal(
            0.5,
            Fit(All[name](1), samples, [.. Training.Targets.Select(_ => 0.5f)]).Predict(samples).Average(),
            0.03
        );
    }

    [Theory]
    [MemberData(nameof(Regressors))]
    public void It_refuses_samples_in_which_every_column_is_constant(string name) =>
        Refused(() => Fit(All[name](1), new(new float[1200], 2), Training.Targets), "constant");

    private static IPredictor Fit(IRegressor regressor, Samples samples, float[] targets) =>
        regressor.Fit(samples, targets, CancellationToken.None);
}
