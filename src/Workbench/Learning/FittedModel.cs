namespace Workbench;

/// <summary>Everything about a fitted model but its regressor. This record is part of the saved format.</summary>
internal sealed record ModelState(
    string Name,
    Unit Unit,
    TimeSpan Step,
    IReadOnlyList<int> Years,
    IReadOnlyList<Site> Sites,
    FeaturePlan Plan,
    IReadOnlyList<Line> Scalers,
    Line Output,
    bool Clips,
    IReadOnlyList<Source> Sources,
    QuantileMap? Quantiles = null
);

/// <summary>A pipeline that has learned: it turns weather into a series.</summary>
public sealed class FittedModel
{
    internal FittedModel(ModelState state, IRegressor regressor, IPredictor predictor) =>
        (State, Regressor, Predictor) = (state, regressor, predictor);

    /// <summary>The settings with which the model learned.</summary>
    public IRegressor Regressor { get; }

    /// <summary>The UTC years that it learned from. Predictions for them are in sample.</summary>
    public IReadOnlyList<int> TrainingYears => State.Years;

    /// <summary>The sources that it learned from.</summary>
    public Provenance Provenance => new(State.Sources);

    internal ModelState State { get; }

    internal IPredictor Predictor { get; }

    /// <summary>Reads a model that <see cref="Save"/> wrote.</summary>
    /// <param name="path">The file.</param>
    /// <param name="like">A file holds no code, so a model with features or a regressor of your own takes them from this pipeline.</param>
    public static FittedModel Load(string path, Pipeline? like = null) => ModelFile.Read(path, like);

    /// <summary>Writes the model to a file.</summary>
    public void Save(string path) => ModelFile.Write(this, path);

    /// <summary>The series for any weather that has the sites and variables of the training. It is missing where a feature is.</summary>
    public TimeSeries Simulate(Weather weather, CancellationToken cancellationToken = default)
    {
        Require.That(
            weather.Axis.Step == State.Step,
            $"The model learned on steps of {Names.Duration(State.Step)}, and this weather has steps of {Names.Duration(weather.Axis.Step)}. Resample it."
        );
        weather = weather.Select(State.Sites);
        var years = Work.Map(
            $"Simulating {State.Name}",
            weather.Axis.Years,
            (year, _) =>
            {
                // A recurrent network looks back past New Year.
                var wanted = weather.Axis.Year(year);
                var table = new FeatureTable(
                    State.Plan,
                    weather,
                    weather.Axis.Between(wanted.Start - Regressors.LongestWindow * State.Step, wanted.End)
                );
                var predicted = new double[table.Axis.Count];
                Predict(table, [.. Enumerable.Range(0, predicted.Length)], predicted);
                return predicted[^wanted.Count..];
            },
            cancellationToken
        );
        return new(
            [.. years.SelectMany(year => year)],
            $"modelled {State.Name}",
            weather.Axis,
            State.Unit,
            Provenance.Of(Provenance, weather.Provenance)
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Regressor}, fitted to {State.Name} in {Names.Years(TrainingYears)} on {State.Scalers.Count} inputs: {State.Plan}";

    internal static float[] Run(IPredictor predictor, Samples samples)
    {
        var predicted = samples.Rows == 0 ? [] : predictor.Predict(samples);
        Require.That(
            predicted.Length == samples.Rows,
            $"{predictor.GetType().Name} gave {predicted.Length} predictions for {samples.Rows} rows."
        );
        return predicted;
    }

    /// <summary>Writes the predictions for some steps of a table to the same steps of <paramref name="into"/>.</summary>
    internal void Predict(FeatureTable table, int[] steps, double[] into)
    {
        foreach (var step in steps)
            into[step] = table.Night[step] ? 0 : double.NaN;
        var usable = Array.FindAll(steps, step => table.Usable[step]);
        foreach (var (step, value) in usable.Zip(Predict(table.Samples(usable, State.Scalers))))
            into[step] = value;
    }

    internal double[] Predict(Samples scaled) =>
        Array.ConvertAll(Run(Predictor, scaled), raw =>
            (State.Quantiles?.At(State.Output.At(raw)) ?? State.Output.At(raw)) is var value && State.Clips
                ? Math.Clamp(value, 0, 1)
                : value
        );
}
