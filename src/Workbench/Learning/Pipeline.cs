namespace Workbench;

/// <summary>
/// Features, a regressor and what follows it, not yet fitted. Every step returns a new pipeline.
/// <code>
/// ```csharp
/// var hungary = Catalog.Open("hungary");
/// var inputs = Features.Of(hungary.Weather).WindSpeed(100).ScaleMinMax();
/// var pipeline = inputs.Learn(new Mlp { Layers = [20, 20] }).CorrectVariance();
/// var scores = pipeline.CrossValidateByYear(hungary.Wind).Scores();
/// var simulated = pipeline.Fit(hungary.Wind).Simulate(hungary.Weather);
/// ```
/// </code>
/// </summary>
public sealed class Pipeline : IModel
{
    private readonly Features _features;
    private readonly Recipe _recipe;

    internal Pipeline(Features features, Recipe recipe)
    {
        _features = features;
        _recipe = recipe;
    }

    internal Weather Weather => _features.Weather;

    internal FeaturePlan Plan => _features.Plan;

    /// <summary>The years that each fold of a validation would hold out.</summary>
    internal IReadOnlyList<int[]> HeldOutYears(TimeSeries target, int yearsPerFold)
    {
        var training = Training.Begin(_features, _recipe, target);
        return training.HeldOutYears(training.Steps, yearsPerFold);
    }

    internal IReadOnlyList<IRegressor> Candidates => _recipe.Candidates;

    TimeAxis? IModel.Axis => _features.Weather.Axis;

    /// <summary>The same pipeline on other weather, such as fewer sites or another country's.</summary>
    public Pipeline On(Weather weather) => new(_features.On(weather), _recipe);

    /// <summary>
    /// The variance correction, against underdispersion: stretches the predictions so that, on the training rows, they
    /// have the mean and variance of the observations.
    /// </summary>
    /// <remarks>A fit to the squared error always varies too little. Mayer et al. 2023, equations 3 to 5.</remarks>
    public Pipeline CorrectVariance() =>
        new(_features, _recipe with { CorrectsVariance = true, MapsQuantiles = false });

    /// <summary>
    /// Quantile mapping: bends the predictions so that, on the training rows, they have the whole distribution of the
    /// observations. It replaces <see cref="CorrectVariance"/>.
    /// </summary>
    public Pipeline MapQuantiles() => new(_features, _recipe with { MapsQuantiles = true, CorrectsVariance = false });

    /// <summary>
    /// Lets the regressor learn the target in standard deviations from its mean, as networks need for a target in MW.
    /// </summary>
    public Pipeline ScaleTarget() => new(_features, _recipe with { ScalesTarget = true });

    /// <summary>
    /// Leaves predicted capacity factors as they are. Otherwise they are clipped to 0 to 1, last of all.
    /// </summary>
    public Pipeline Unclipped() => new(_features, _recipe with { Clips = false });

    /// <summary>
    /// The same pipeline, in which each fit picks the best of some regressors by year folds inside its own training
    /// years.
    /// </summary>
    /// <remarks>With a single training year, its two halves are the folds.</remarks>
    public Pipeline ChooseAmong(params IEnumerable<IRegressor> candidates)
    {
        var all = candidates.ToList();
        Require.That(all.Count > 0, "There is no regressor to choose from.");
        return new(_features, _recipe with { Candidates = all });
    }

    /// <summary>
    /// The same pipeline, in which each fit keeps only the sites that best explain its training years.
    /// </summary>
    /// <param name="count">How many sites are kept. Weather with no more than these stays as it is.</param>
    /// <param name="by">What a site is judged by, as in <c>each => each.WindPower(100)</c>.</param>
    /// <remarks>
    /// Each further site is the one that adds most to a linear fit, so near neighbours are seldom both kept.
    /// </remarks>
    public Pipeline ChooseSites(int count, Func<Features, Features> by)
    {
        Require.Positive(count);
        var signal = by(Features.Of(_features.Weather)).Plan;
        return new(_features, _recipe with { Sites = new(count, signal) });
    }

    /// <summary>The same pipeline, learning from only one in so many steps. It still predicts them all.</summary>
    /// <remarks>
    /// For a regressor that is slow on many rows. A stride such as 5 or 7 visits every hour of the day.
    /// </remarks>
    public Pipeline Thinned(int stride) => new(_features, _recipe with { Stride = (int)Require.Positive(stride) });

    /// <summary>Tries each regressor in this pipeline, leaving one year out at a time, in parallel.</summary>
    /// <remarks>
    /// Each fit of a built-in regressor is cached as it ends, so a search that was stopped goes on where it was.
    /// </remarks>
    public SearchResult Search(
        IEnumerable<IRegressor> candidates,
        TimeSeries target,
        CancellationToken cancellationToken = default
    )
    {
        var training = Training.Begin(_features, ChooseAmong(candidates)._recipe, target);
        return training.Search(training.Steps, cancellationToken);
    }

    /// <summary>Learns from every step that has the target and all features.</summary>
    public FittedModel Fit(TimeSeries target, CancellationToken cancellationToken = default) =>
        Training.Begin(_features, _recipe, target).FitAndScore(cancellationToken);

    /// <summary>
    /// Predicts each UTC year with a model fitted on the other years, and compares the result with the target.
    /// </summary>
    /// <param name="target">The observations.</param>
    /// <param name="yearsPerFold">How many consecutive years are held out together.</param>
    /// <param name="cancellationToken">Stops the work. Folds that are finished stay in the cache.</param>
    /// <remarks>Years with less than two weeks of usable steps are left out.</remarks>
    public Comparison CrossValidateByYear(
        TimeSeries target,
        int yearsPerFold = 1,
        CancellationToken cancellationToken = default
    )
    {
        var training = Training.Begin(_features, _recipe, target);
        var modelled = training.CrossValidate(yearsPerFold, cancellationToken);
        return new(target, modelled);
    }

    /// <summary>The series for all years of the pipeline's weather, none of it in sample.</summary>
    /// <remarks>
    /// Years with observations get the predictions of <see cref="CrossValidateByYear"/>. The others come from a model
    /// that has learned from all observations. Where the weather lacks up to a day, as at its two ends, it is filled.
    /// </remarks>
    public TimeSeries Hindcast(TimeSeries target, CancellationToken cancellationToken = default)
    {
        var training = Training.Begin(_features, _recipe, target);
        var predicted = training.CrossValidate(yearsPerFold: 1, cancellationToken);
        var heldOut = new Comparison(target, predicted).Modelled;
        var model = training.Fit(training.Steps, cancellationToken);
        var simulated = model.Simulate(_features.Weather.Completed(), cancellationToken);
        return heldOut.FillFrom(simulated).Named(target.Name);
    }

    /// <summary>
    /// The predictions of <see cref="CrossValidateByYear"/>, with errors that are calibrated without the predicted
    /// year: on each other year, held out in turn.
    /// </summary>
    /// <remarks>
    /// The calibrating models have a year less to learn from, so with few years the intervals are somewhat wide.
    /// </remarks>
    public Uncertainty CrossValidateUncertainty(TimeSeries target, CancellationToken cancellationToken = default) =>
        Training.Begin(_features, _recipe, target).CrossValidateUncertainty(cancellationToken);

    /// <summary>
    /// The permutation importance of each feature and each site, on the years that <see cref="CrossValidateByYear"/>
    /// holds out.
    /// </summary>
    public Importance Importance(TimeSeries target, int seed = 0, CancellationToken cancellationToken = default) =>
        Training.Begin(_features, _recipe, target).Importance(seed, cancellationToken);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{_features.Weather.Sites}, {_features.Weather.Axis} → {_features} → {_recipe}";

    /// <summary>A model for each held-out year, and one of all years, for a target that has been checked.</summary>
    internal YearlyModels FitByYear(TimeSeries target, CancellationToken cancellationToken) =>
        Training.BeginChecked(_features, _recipe, target).FitByYear(cancellationToken);

    TimeSeries IModel.Predict(TimeSeries training, int firstYear, int lastYear, CancellationToken cancellationToken) =>
        Fit(training, cancellationToken)
            .Simulate(_features.Weather.InYearRange(firstYear, lastYear), cancellationToken);
}
