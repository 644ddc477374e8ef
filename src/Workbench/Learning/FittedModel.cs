namespace Workbench;

/// <summary>A pipeline that has learned: it turns weather into a series.</summary>
public sealed class FittedModel
{
    internal FittedModel(ModelState state, IRegressor regressor, IPredictor predictor)
    {
        State = state;
        Regressor = regressor;
        Predictor = predictor;
    }

    /// <summary>The settings with which the model learned.</summary>
    public IRegressor Regressor { get; }

    /// <summary>The UTC years that it learned from. Predictions for them are in sample.</summary>
    public IReadOnlyList<int> TrainingYears => State.Years;

    /// <summary>The sources that it learned from.</summary>
    public Provenance Provenance => new Provenance(State.Sources).With(State.Traits);

    internal ModelState State { get; }

    internal IPredictor Predictor { get; }

    /// <summary>Reads a model that <see cref="Save"/> wrote.</summary>
    /// <param name="path">The file.</param>
    /// <param name="like">
    /// A file holds no code, so a model with features or a regressor of your own takes them from this pipeline.
    /// </param>
    public static FittedModel Load(string path, Pipeline? like = null) => ModelFile.Read(path, like);

    /// <summary>Writes the model to a file.</summary>
    public void Save(string path) => ModelFile.Write(this, path);

    /// <summary>
    /// The series for any weather that has the sites and variables of the training. It is missing where a feature is.
    /// </summary>
    public TimeSeries Simulate(Weather weather, CancellationToken cancellationToken = default)
    {
        Require.That(
            weather.Axis.Step == State.Step,
            $"The model learned on steps of {Names.Duration(State.Step)}, "
                + $"and this weather has steps of {Names.Duration(weather.Axis.Step)}. Resample it."
        );
        var atSites = weather.Select(State.Sites);
        NotifyOfOtherKind(atSites.Sites);
        var years = Work.Map(
            $"Simulating {State.Name}",
            atSites.Axis.Years,
            (year, _) => SimulateYear(atSites, year),
            cancellationToken
        );
        double[] values = [.. years.SelectMany(year => year)];
        var provenance = Provenance.Of(Provenance, atSites.Provenance);
        return new(values, $"modelled {State.Name}", atSites.Axis, State.Unit, provenance);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Regressor}, fitted to {State.Name} in {Names.Years(TrainingYears)} "
        + $"on {State.Scalers.Count} inputs: {State.Plan}";

    internal static float[] Run(IPredictor predictor, Samples samples)
    {
        var predicted = samples.Rows == 0 ? [] : predictor.Predict(samples);
        Require.That(
            predicted.Length == samples.Rows,
            $"{predictor.GetType().Name} gave {predicted.Length} predictions for {samples.Rows} rows."
        );
        return predicted;
    }

    /// <summary>
    /// Writes the predictions for some steps of a table to the same steps of <paramref name="into"/>.
    /// </summary>
    internal void Predict(FeatureTable table, int[] steps, double[] into)
    {
        foreach (var step in steps)
            into[step] = table.Night[step] ? 0 : double.NaN;

        var usable = Array.FindAll(steps, step => table.Usable[step]);
        var predicted = Predict(table.Samples(usable, State.Scalers));
        foreach (var (step, value) in usable.Zip(predicted))
            into[step] = value;
    }

    internal double[] Predict(Samples scaled) => Array.ConvertAll(Run(Predictor, scaled), Calibrate);

    private void NotifyOfOtherKind(SiteSet sites)
    {
        static string Kind(bool isOfRegions) => isOfRegions ? "means over regions" : "weather at points";

        var areRegions = sites.Layout == SiteLayout.Regions;
        if (State.IsOfRegions is { } learned && learned != areRegions)
        {
            Work.NotifyOnce(
                $"The model of {State.Name} learned from {Kind(learned)}, and is given {Kind(areRegions)} of the same "
                    + "names. A regional mean varies less than any point, so the result may be far off. "
                    + "Fit the model on this weather."
            );
        }
    }

    internal double[] SimulateYear(Weather weather, int year)
    {
        var wanted = weather.Axis.Year(year);
        // A recurrent network looks back past New Year.
        var start = wanted.Start - Regressors.LongestWindow * State.Step;
        var table = new FeatureTable(State.Plan, weather, weather.Axis.Between(start, wanted.End));
        var predicted = new double[table.Axis.Count];
        Predict(table, [.. Enumerable.Range(0, predicted.Length)], predicted);
        return predicted[^wanted.Count..];
    }

    private double Calibrate(float raw)
    {
        var value = State.Output.At(raw);
        if (State.Quantiles is { } quantiles)
            value = quantiles.At(value);
        return State.Clips ? Math.Clamp(value, 0, 1) : value;
    }
}
