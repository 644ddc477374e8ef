namespace Workbench;

/// <summary>Validates any model by year, through nothing but its <see cref="IModel.Predict"/>.</summary>
internal static class YearlyValidation
{
    public static Comparison Of(IModel model, TimeSeries target, int yearsPerFold, CancellationToken cancellationToken)
    {
        var observed = model.WithInputs(target);
        var folds = Folds.HeldOutYears(observed, yearsPerFold);
        var years = folds.SelectMany(fold => fold).ToList();

        TimeSeries? PredictFold(int[] heldOut, CancellationToken token)
        {
            var training = observed.InYears([.. years.Except(heldOut)]);
            return model.TryPredict(training, new(heldOut[0], heldOut[^1]), token)?.InYears(heldOut);
        }

        // A function does not say which years it has inputs for. Those that it leaves out are not scored.
        var title = $"Validating {target.Name} on {folds.Count} folds";
        var predictions = Work.Map(title, folds, PredictFold, cancellationToken).OfType<TimeSeries>().ToList();
        Require.That(predictions.Count > 0, GivesNothing(model, Names.Years(years)));

        var modelled = predictions.Aggregate(Resampling.FillFrom).Named($"modelled {target.Name}");
        return new(target, modelled.ScoredAgainst(observed));
    }

    /// <summary>The target in the time for which a model has its inputs.</summary>
    public static TimeSeries WithInputs(this IModel model, TimeSeries target) =>
        model.Axis is { } axis ? target.Within(axis) : target;

    /// <summary>The prediction for some years and no others, so that no training year is scored.</summary>
    public static TimeSeries PredictOnly(
        this IModel model,
        TimeSeries training,
        YearRange years,
        CancellationToken cancellationToken
    ) =>
        model.TryPredict(training, years, cancellationToken)
        ?? throw new WorkbenchException(GivesNothing(model, $"{years}"));

    private static string GivesNothing(IModel model, string years) =>
        $"The model '{model}' gives no value for {years}. It must predict the years that it did not learn from.";

    private static TimeSeries? TryPredict(
        this IModel model,
        TimeSeries training,
        YearRange years,
        CancellationToken cancellationToken
    )
    {
        var predicted = model.Predict(training, years.First, years.Last, cancellationToken)
            ?? throw new WorkbenchException($"The model '{model}' returns null. It must return a series.");
        Require.That(
            predicted.Unit == training.Unit,
            $"The model '{model}' learns from {training.Unit.Symbol()}, and gives {predicted.Unit.Symbol()}."
        );
        if (!predicted.Years().Intersect(years.Each).Any())
            return null;

        var asked = predicted.InYearRange(years.First, years.Last);
        return asked.CreditedTo(Provenance.Of(asked.Provenance, training.Provenance));
    }
}
