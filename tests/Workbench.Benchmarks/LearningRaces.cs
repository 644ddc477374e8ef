using static Workbench.Benchmarks.Measurement;

namespace Workbench.Benchmarks;

/// <summary>Our regressors and their peers in turn, on the same input and one thread each.</summary>
internal static class LearningRaces
{
    private const int Epochs = 10;

    public static void Networks()
    {
        Network(Inputs.Wind(17_520, 532), [20, 20], Activation.Tanh);
        Network(Inputs.Wind(43_800, 7), [200], Activation.Relu);
        Network(Inputs.Wind(43_800, 1279), [80, 80, 80], Activation.Sigmoid);
    }

    public static void Trees()
    {
        const int TrainingRows = 17_500;
        var all = Inputs.Wind(TrainingRows + 8760, 180);
        var training = all.Rows(..TrainingRows);
        var test = all.Rows(TrainingRows..);
        var trees = new BoostedTrees
        {
            Trees = 400,
            LearningRate = 0.04,
            FeatureFraction = 0.3,
            MinRowsInLeaf = 40,
        };

        Report(
            "400 trees of 31 leaves, 17,500 × 180, feature fraction 0.3",
            "RMSE on new rows",
            Fit(trees, training, test, runs: 3),
            LightGbm.Measure(trees, training, test),
            PythonPeer.Run("xgboost", all.Samples.Values, all.Targets, $"{TrainingRows}")
        );
    }

    public static void SupportVectors()
    {
        var factors = Inputs.Wind(14_016, 100);
        var megawatts = factors with { Targets = Array.ConvertAll(factors.Targets, factor => 325 * factor) };
        var svr = new Svr { C = 950, Epsilon = 5 };
        Report(
            "SVR fit, 14,016 × 100, RBF, C 950, ε 5",
            "RMSE",
            Fit(svr, megawatts, megawatts, runs: 3),
            PythonPeer.Run("svr", megawatts.Samples.Values, megawatts.Targets, $"{svr.CacheMegabytes}")
        );
    }

    public static void Lstm()
    {
        const int LstmEpochs = 2;
        var data = Inputs.Wind(8760, 8);
        var lstm = new Recurrent
        {
            Layers = 5,
            Units = 24,
            Window = 12,
            Dropout = 0.1,
            BatchSize = 12,
            LearningRate = 0.002,
            ValidationFraction = 0,
            MaxEpochs = LstmEpochs,
            Patience = LstmEpochs,
        };
        var ours = Fit(lstm, data, data, runs: 3);
        Report(
            "LSTM epoch, 8,760 × 8, 5 × 24 units, windows and batches of 12",
            "RMSE",
            ours with
            {
                Seconds = ours.Seconds / LstmEpochs,
            },
            PythonPeer.Run("lstm", data.Samples.Values, data.Targets, $"{LstmEpochs}")
        );
    }

    private static void Network(Examples data, int[] layers, Activation activation)
    {
        var mlp = new Mlp
        {
            Layers = layers,
            Activation = activation,
            ValidationFraction = 0,
            MaxEpochs = Epochs,
            Patience = Epochs,
        };
        Measurement? Peer(string precision) =>
            PythonPeer.Run(
                "mlp",
                data.Samples.Values,
                data.Targets,
                precision,
                string.Join(',', layers),
                $"{activation}",
                $"{Epochs}"
            );

        var ours = Fit(mlp, data, data, runs: 5);
        Report(
            $"MLP epoch, {data.Samples.Rows:N0} × {data.Samples.Columns:N0}, {string.Join('-', layers)}, {activation}",
            "RMSE",
            ours with
            {
                Seconds = ours.Seconds / Epochs,
            },
            Peer("float32"),
            Peer("float64")
        );
    }

    private static Measurement Fit(IRegressor regressor, Examples training, Examples test, int runs)
    {
        IPredictor? fitted = null;
        void FitOnce() => fitted = regressor.Fit(training.Samples, training.Targets, CancellationToken.None);

        var seconds = Timing.Median(FitOnce, runs);
        return new("ours", seconds, test.Rmse(fitted!.Predict(test.Samples)));
    }
}
