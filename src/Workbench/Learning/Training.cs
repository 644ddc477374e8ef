namespace Workbench;

/// <summary>
/// A pipeline's features beside a target. A fit is given its steps and sees no others, which is what keeps test years
/// out.
/// </summary>
internal sealed class Training
{
    private readonly Features _features;
    private readonly Recipe _recipe;
    private readonly TimeSeries _target;
    private readonly TrainingInputs _inputs;

    private Training(Features features, Recipe recipe, TimeSeries target)
    {
        var weather = features.Weather;
        var axis = weather.Axis.Intersect(target.Axis);
        _features = features;
        _recipe = recipe;
        _target = target.Within(weather.Axis);
        _inputs = new(features, recipe.Sites, axis);
        Steps = UsableIn(_inputs.AtAllSites, _target.PresentSteps());
    }

    /// <summary>The steps that can be learned from.</summary>
    public int[] Steps { get; }

    private TimeAxis Axis => _target.Axis;

    private bool[] Night => _inputs.AtAllSites.Night;

    private Provenance Provenance
    {
        get
        {
            var weather = _features.Weather;
            var inputs = Provenance.Of(weather.Provenance, _target.Provenance);
            List<Trait> traits = [new TrainingSites(weather.Sites.Count)];
            if (_recipe.Stride > 1)
                traits.Add(new ThinnedTraining(_recipe.Stride));
            if (!_recipe.CorrectsVariance && !_recipe.MapsQuantiles)
                traits.Add(new BestEstimate(_target.Name));
            return inputs.With(traits);
        }
    }

    /// <summary>Computes the features, and gives a notice if the target has faults.</summary>
    public static Training Begin(Features features, Recipe recipe, TimeSeries target)
    {
        var training = new Training(features, recipe, target);
        var calendar = features.Plan.Features.OfType<CalendarFeature>().FirstOrDefault()?.ToCalendar();
        WeatherChecks.NotifyOfFaults(training._target, features.Weather, calendar);
        return training;
    }

    /// <summary>The same for a target that has been checked already.</summary>
    public static Training BeginChecked(Features features, Recipe recipe, TimeSeries target) =>
        new(features, recipe, target);

    /// <summary>A model of all years, and for each year one of the others.</summary>
    public YearlyModels FitByYear(CancellationToken cancellationToken)
    {
        var folds = OuterFolds(yearsPerFold: 1);
        var trainingSteps = folds.Select(fold => fold.Training).Prepend(Steps).ToList();
        var models = Work.Map($"Training the models of {_target.Name}", trainingSteps, Fit, cancellationToken);

        var heldOutYears = folds.Select(fold => Year(fold.Test[0]));
        return new(models[0], heldOutYears.Zip(models[1..]).ToDictionary());
    }

    public FittedModel Fit(int[] steps, CancellationToken cancellationToken)
    {
        var regressor = _recipe.Candidates is [var only] ? only : Search(steps, cancellationToken).Best;
        return Fit(regressor, steps, cancellationToken);
    }

    /// <summary>A model of all steps, with its score on some of them. One that is poor there is poor on others too.</summary>
    public FittedModel FitAndScore(CancellationToken cancellationToken)
    {
        const int EnoughSteps = 4000;
        var model = Fit(Steps, cancellationToken);
        var random = new Rng(seed: 0);
        var scored = Array.FindAll(Steps, _ => random.Next(Steps.Length) < EnoughSteps);
        var predicted = Missing();
        model.Predict(TableOf(model), scored, predicted);

        var skill = new Score(predicted, _target.Data).AsSkillOf($"modelled {_target.Name}") with { IsInSample = true };
        var state = model.State with { Traits = [.. model.State.Traits, skill] };
        return new(state, model.Regressor, model.Predictor);
    }

    /// <summary>Scores every candidate on folds that are made of the given steps alone.</summary>
    public SearchResult Search(int[] steps, CancellationToken cancellationToken)
    {
        var folds = Folds.Within(Axis, steps);
        var trials = _recipe.Candidates.Select(regressor => new Trial(regressor, Missing())).ToList();
        var runs = trials.SelectMany(_ => folds, (trial, fold) => (Trial: trial, Fold: fold)).ToList();
        Work.Map(
            $"Trying {trials.Count} regressors on {folds.Count} folds",
            runs,
            (run, token) => Try(run.Trial, run.Fold, token),
            cancellationToken
        );
        return new(_target, trials.Select(EntryOf), Provenance);
    }

    /// <summary>The out-of-sample predictions of all folds, as one series.</summary>
    public TimeSeries CrossValidate(int yearsPerFold, CancellationToken cancellationToken)
    {
        var folds = OuterFolds(yearsPerFold);
        var predicted = Missing();
        Work.Map(
            $"Validating {_target.Name} on {folds.Count} folds",
            folds,
            (fold, token) =>
            {
                var model = Fit(fold.Training, token);
                model.Predict(TableOf(model), fold.Test, predicted);
                return model;
            },
            cancellationToken
        );
        return Modelled(predicted).ScoredAgainst(_target);
    }

    /// <summary>
    /// The out-of-sample predictions. Each year gets the errors of a further validation inside its training years.
    /// </summary>
    public Uncertainty CrossValidateUncertainty(CancellationToken cancellationToken)
    {
        var calibrations = ValidateInsideEachFold(cancellationToken);
        var daytime = new TimeSeries("daytime", Axis, Night.Select(night => night ? 0.0 : 1), Unit.Ratio);
        var modelled = CrossValidate(yearsPerFold: 1, cancellationToken);
        var residuals = calibrations.ToDictionary(
            year => year.Key,
            year => new Residuals(new Comparison(_target, Modelled(year.Value)), daytime)
        );
        return new(modelled, residuals, daytime);
    }

    public Importance Importance(int seed, CancellationToken cancellationToken)
    {
        HeldOutModel Validate(Fold fold, CancellationToken token)
        {
            var model = Fit(fold.Training, token);
            var table = TableOf(model);
            return new(model, table, UsableIn(table, fold.Test.Intersect(Steps)));
        }

        var models = Work.Map($"Validating {_target.Name}", OuterFolds(yearsPerFold: 1), Validate, cancellationToken);
        return Workbench.Importance.Of(_target, models, seed, cancellationToken);
    }

    public List<int[]> HeldOutYears(int[] steps, int yearsPerFold) => Folds.HeldOutYears(Axis, steps, yearsPerFold);

    private int[] UsableIn(FeatureTable table, IEnumerable<int> steps)
    {
        int[] usable = [.. steps.Where(step => table.Usable[step])];
        if (usable.Length > 0)
            return usable;

        var empty = table.Columns.Find(column => !column.Values.Any(float.IsFinite));
        throw new WorkbenchException(
            empty is null
                ? $"No step from {Axis} has both '{_target.Name}' and every feature."
                : $"The feature '{empty.Name}' has no value from {Axis}."
        );
    }

    private FeatureTable TableOf(FittedModel model) => _inputs.At(model.State.Sites);

    private double[] Missing() => [.. Enumerable.Repeat(double.NaN, Axis.Count)];

    private int Year(int step) => Axis[step].Year;

    private TimeSeries Modelled(double[] predicted) =>
        new(predicted, $"modelled {_target.Name}", Axis, _target.Unit, Provenance);

    private List<Fold> OuterFolds(int yearsPerFold)
    {
        var folds = Folds.ByYear(Axis, Steps, yearsPerFold);
        return folds.Count > 1 ? folds : throw Folds.TooFew(_target, Steps.Select(Year));
    }

    private Trial Try(Trial trial, Fold fold, CancellationToken cancellationToken)
    {
        try
        {
            var model = Fit(trial.Regressor, fold.Training, cancellationToken);
            model.Predict(TableOf(model), fold.Test, trial.Predicted);
        }
        catch (DivergedException)
        {
            trial.Diverged = true;
        }

        return trial;
    }

    private SearchEntry EntryOf(Trial trial)
    {
        var predicted = trial.Diverged ? Missing() : trial.Predicted;
        return new(trial.Regressor, Modelled(predicted), new Score(predicted, _target.Data));
    }

    /// <summary>
    /// For each held-out year, out-of-sample predictions of the other years by models that never saw it.
    /// </summary>
    private Dictionary<int, double[]> ValidateInsideEachFold(CancellationToken cancellationToken)
    {
        var predictedByYear = new Dictionary<int, double[]>();
        var innerFolds = new List<InnerFold>();
        foreach (var outer in OuterFolds(yearsPerFold: 1))
        {
            var predicted = Missing();
            predictedByYear.Add(Year(outer.Test[0]), predicted);
            foreach (var inner in Folds.Within(Axis, outer.Training))
                innerFolds.Add(new(inner.Training, inner.Test, predicted));
        }

        // Leaving out year A and then B leaves the same years as B and then A, so one fit serves both.
        var groups = innerFolds.GroupBy(fold => PeriodOf(fold.Training)).ToList();
        Work.Map(
            $"Calibrating the errors of {_target.Name}",
            groups,
            (group, token) =>
            {
                var model = Fit(group.First().Training, token);
                foreach (var fold in group)
                    model.Predict(TableOf(model), WithNightsBetween(fold.Test), fold.Predicted);
                return true;
            },
            cancellationToken
        );
        return predictedByYear;
    }

    private TrainingPeriod PeriodOf(int[] steps) => new(Names.Years(steps.Select(Year)), steps[0], steps.Length);

    private int[] WithNightsBetween(int[] steps)
    {
        var between = Enumerable.Range(steps[0], steps[^1] - steps[0]);
        var nights = between.Where(step => Night[step]);
        return [.. steps.Union(nights)];
    }

    private FittedModel Fit(IRegressor regressor, int[] givenSteps, CancellationToken cancellationToken)
    {
        var sites = _inputs.SitesFor(_target, givenSteps);
        var table = _inputs.At(sites);
        var steps = UsableIn(table, givenSteps.Where((_, index) => index % _recipe.Stride == 0));

        var scalers = table.Columns.ConvertAll(column => Line.Scaler(_features.Plan.Scaling, column.Values, steps));
        var samples = new Lazy<Samples>(() => table.Samples(steps, scalers));
        var observed = Array.ConvertAll(steps, step => _target[step]);
        var targetScaler = TargetScaler(steps);
        var targets = Array.ConvertAll(observed, value => (float)targetScaler.At(value));

        var predictor = FitCache.Fit(regressor, table.Fingerprint(steps, scalers), samples, targets, cancellationToken);

        double[] Estimates() => Array.ConvertAll(FittedModel.Run(predictor, samples.Value), value => (double)value);
        var output = _recipe.CorrectsVariance ? Line.MatchingVariance(Estimates(), observed) : targetScaler.Inverse();
        var quantiles = _recipe.MapsQuantiles ? QuantileMap.Matching(Estimates().Select(output.At), observed) : null;
        var state = new ModelState(
            Name: _target.Name,
            Unit: _target.Unit,
            Step: Axis.Step,
            Years: [.. steps.Select(Year).Distinct()],
            Sites: sites,
            Plan: _features.Plan,
            Scalers: scalers,
            Output: output,
            Clips: _recipe.Clips && _target.Unit == Unit.CapacityFactor,
            Sources: Provenance.Sources,
            Quantiles: quantiles
        )
        {
            Traits = Provenance.Traits,
            IsOfRegions = _features.Weather.Sites.Layout == SiteLayout.Regions,
        };
        return new(state, regressor, predictor);
    }

    private Line TargetScaler(int[] steps)
    {
        var scaling = _recipe.ScalesTarget ? Scaling.Standard : Scaling.None;
        var column = Array.ConvertAll(_target.Data, value => (float)value);
        return Line.Scaler(scaling, column, steps);
    }

    /// <summary>A candidate of a search, whose folds each fill in their part of the predictions.</summary>
    private sealed record Trial(IRegressor Regressor, double[] Predicted)
    {
        public bool Diverged { get; set; }
    }

    /// <summary>
    /// A fold inside another's training years, and the predictions of that other one, which it adds to.
    /// </summary>
    private sealed record InnerFold(int[] Training, int[] Test, double[] Predicted);

    /// <summary>What tells the training steps of one fold from another's.</summary>
    private sealed record TrainingPeriod(string Years, int FirstStep, int Steps);
}
