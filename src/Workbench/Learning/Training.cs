namespace Workbench;

/// <summary>A pipeline's features beside a target. A fit is given its steps and sees no others, which is what keeps test years out.</summary>
internal sealed class Training
{
    private readonly Features _features;
    private readonly Recipe _recipe;
    private readonly TimeSeries _target;
    private readonly FeatureTable _table;

    public Training(Features features, Recipe recipe, TimeSeries target)
    {
        var axis = features.Weather.Axis.Intersect(target.Axis);
        Require.That(
            axis.Count > 0,
            $"The weather ({features.Weather.Axis}) and '{target.Name}' ({target.Axis}) share no time, so there is nothing to learn from."
        );
        (_features, _recipe, _target) = (features, recipe, target.On(axis));
        _table = new(features.Plan, features.Weather, axis);
        Steps = [.. Enumerable.Range(0, axis.Count).Where(step => _table.Usable[step] && !double.IsNaN(_target[step]))];
        if (Steps.Length == 0)
        {
            throw new WorkbenchException(
                _table.Columns.Find(column => !column.Values.Any(float.IsFinite)) is { } empty
                    ? $"The feature '{empty.Name}' has no value from {axis}."
                    : $"No step from {axis} has both '{target.Name}' and every feature."
            );
        }
    }

    /// <summary>The steps that can be learned from.</summary>
    public int[] Steps { get; }

    public FittedModel Fit(int[] steps, CancellationToken cancellationToken) =>
        Fit(_recipe.Candidates is [var only] ? only : Search(steps, cancellationToken).Best, steps, cancellationToken);

    /// <summary>Scores every candidate on folds that are made of the given steps alone.</summary>
    public SearchResult Search(int[] steps, CancellationToken cancellationToken)
    {
        var folds = InnerFolds(steps);
        var predicted = _recipe.Candidates.Select(_ => Missing()).ToArray();
        var trials = (
            from candidate in Enumerable.Range(0, predicted.Length)
            from fold in folds
            select (Candidate: candidate, Fold: fold)
        ).ToList();
        var diverged = Work.Map(
            $"Trying {predicted.Length} regressors on {folds.Count} folds",
            trials,
            (trial, token) =>
            {
                try
                {
                    Fit(_recipe.Candidates[trial.Candidate], trial.Fold.Training, token)
                        .Predict(_table, trial.Fold.Test, predicted[trial.Candidate]);
                    return -1;
                }
                catch (DivergedException)
                {
                    return trial.Candidate;
                }
            },
            cancellationToken
        );
        return new(
            _recipe.Candidates.Select(
                (candidate, i) => (candidate, new Score(diverged.Contains(i) ? Missing() : predicted[i], _target.Data))
            ),
            Provenance
        );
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
                model.Predict(_table, fold.Test, predicted);
                return model;
            },
            cancellationToken
        );
        return Modelled(predicted);
    }

    /// <summary>The out-of-sample predictions. Each year gets the errors of a further validation inside its training years.</summary>
    public Uncertainty CrossValidateUncertainty(CancellationToken cancellationToken)
    {
        var outer = OuterFolds(1)
            .ConvertAll(fold => (Year: Year(fold.Test[0]), Inner: InnerFolds(fold.Training), Predicted: Missing()));
        // Leaving out year A and then B leaves the same years as B and then A, so one fit serves both.
        var fits = outer
            .SelectMany(fold => fold.Inner, (fold, inner) => (inner.Training, inner.Test, fold.Predicted))
            .GroupBy(trial => (Names.Years(trial.Training.Select(Year)), trial.Training[0], trial.Training.Length))
            .ToList();
        Work.Map(
            $"Calibrating the errors of {_target.Name}",
            fits,
            (same, token) =>
            {
                var model = Fit(same.First().Training, token);
                foreach (var (_, test, predicted) in same)
                {
                    model.Predict(
                        _table,
                        [
                            .. test.Union(
                                Enumerable.Range(test[0], test[^1] - test[0]).Where(step => _table.Night[step])
                            ),
                        ],
                        predicted
                    );
                }

                return true;
            },
            cancellationToken
        );
        var daytime = new TimeSeries("daytime", _table.Axis, _table.Night.Select(night => night ? 0.0 : 1), Unit.Ratio);
        return new(
            CrossValidate(1, cancellationToken),
            outer.ToDictionary(
                fold => fold.Year,
                fold => new Residuals(new(_target, Modelled(fold.Predicted)), daytime)
            ),
            daytime
        );
    }

    public Importance Importance(int seed, CancellationToken cancellationToken) =>
        Workbench.Importance.Of(
            _table,
            _target,
            Work.Map(
                $"Validating {_target.Name}",
                OuterFolds(1),
                (fold, token) => (Fit(fold.Training, token), fold.Test.Intersect(Steps).ToArray()),
                cancellationToken
            ),
            seed,
            cancellationToken
        );

    public List<int[]> HeldOutYears(int[] steps, int yearsPerFold) =>
        [
            .. steps
                .CountBy(Year)
                .Where(year => year.Value * _table.Axis.Step >= TimeSpan.FromDays(14))
                .Select(year => year.Key)
                .Chunk((int)Require.Positive(yearsPerFold)),
        ];

    private Provenance Provenance => Provenance.Of(_features.Weather.Provenance, _target.Provenance);

    private double[] Missing() => [.. Enumerable.Repeat(double.NaN, _table.Axis.Count)];

    private int Year(int step) => _table.Axis[step].Year;

    private TimeSeries Modelled(double[] predicted) =>
        new(predicted, $"modelled {_target.Name}", _table.Axis, _target.Unit, Provenance);

    private List<Fold> OuterFolds(int yearsPerFold) =>
        YearFolds(Steps, yearsPerFold) is { Count: > 1 } folds
            ? folds
            : throw new WorkbenchException(
                $"Validation needs at least two folds, but '{_target.Name}' and the weather share only these years: {Names.Years(Steps.Select(Year))}."
            );

    private List<Fold> InnerFolds(int[] steps)
    {
        var (early, late) = (steps[..(steps.Length / 2)], steps[(steps.Length / 2)..]);
        return YearFolds(steps, 1) is { Count: > 1 } years
            ? years.ConvertAll(fold => fold with { Test = [.. fold.Test.Intersect(steps)] })
            : [new(early, late), new(late, early)];
    }

    private List<Fold> YearFolds(int[] steps, int yearsPerFold)
    {
        var groups = HeldOutYears(steps, yearsPerFold);
        var years = groups.SelectMany(group => group).ToHashSet();
        return
        [
            .. groups.Select(held => new Fold(
                Array.FindAll(steps, step => Year(step) is var year && years.Contains(year) && !held.Contains(year)),
                [.. Enumerable.Range(0, _table.Axis.Count).Where(step => held.Contains(Year(step)))]
            )),
        ];
    }

    private FittedModel Fit(IRegressor regressor, int[] steps, CancellationToken cancellationToken)
    {
        var scalers = _table.Columns.ConvertAll(column => Line.Scaler(_features.Plan.Scaling, column.Values, steps));
        var samples = _table.Samples(steps, scalers);
        var observed = Array.ConvertAll(steps, step => _target[step]);
        var toTarget = Line.Scaler(
            _recipe.ScalesTarget ? Scaling.Standard : Scaling.None,
            Array.ConvertAll(_target.Data, value => (float)value),
            steps
        );

        var predictor = FitCache.Fit(
            regressor,
            samples,
            Array.ConvertAll(observed, value => (float)toTarget.At(value)),
            cancellationToken
        );
        var output = _recipe.CorrectsVariance
            ? Line.MatchingVariance(
                Array.ConvertAll(FittedModel.Run(predictor, samples), value => (double)value),
                observed
            )
            : toTarget.Inverse();
        var quantiles = _recipe.MapsQuantiles
            ? QuantileMap.Matching(FittedModel.Run(predictor, samples).Select(value => output.At(value)), observed)
            : null;
        var state = new ModelState(
            _target.Name,
            _target.Unit,
            _table.Axis.Step,
            [.. steps.Select(Year).Distinct()],
            [.. _features.Weather.Sites],
            _features.Plan,
            scalers,
            output,
            _recipe.Clips && _target.Unit == Unit.CapacityFactor,
            Provenance.Sources,
            quantiles
        );
        return new(state, regressor, predictor);
    }

    private sealed record Fold(int[] Training, int[] Test);
}
