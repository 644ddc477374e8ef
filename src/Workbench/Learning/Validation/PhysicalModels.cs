namespace Workbench;

/// <summary>Lets models with a few calibrated numbers be validated by year, like learned ones.</summary>
public static class PhysicalModels
{
    // The demand model works in MW, so a load over its mean is given this size for the fit.
    private const double NominalLoad = 1000;

    private delegate TimeSeries Predictor(TimeSeries training, int first, int last, CancellationToken token);

    /// <summary>The chain as a model that is calibrated anew on the training years of each fold.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="weather">The weather of all years.</param>
    /// <param name="objective">What the calibration aims at.</param>
    /// <remarks>
    /// Its target may be in MW, or a capacity factor, which is taken to be that of the farms that run.
    /// </remarks>
    public static IModel AsModel(this WindChain chain, Weather weather, WindObjective objective)
    {
        TimeSeries Predict(TimeSeries training, int first, int last, CancellationToken token)
        {
            var testWeather = weather.InYearRange(first, last);
            if (training.Unit == Unit.Megawatt)
                return chain.Calibrate(weather, training, objective, token).Simulate(testWeather, token);

            var output = training.ToMegawatts(chain.Fleet.RunningCapacity);
            return chain.Calibrate(weather, output, objective, token).SimulateCapacityFactor(testWeather, token);
        }

        return new Calibrated(weather.Axis, Predict, $"A wind chain of {chain.Fleet}, calibrated for {objective}");
    }

    /// <summary>The demand model of a single zone, whose target may be in MW or a load over its mean.</summary>
    /// <param name="model">The model's settings.</param>
    /// <param name="temperature">The temperature of all years.</param>
    public static IModel AsModel(this DemandModel model, TimeSeries temperature)
    {
        TimeSeries Predict(TimeSeries training, int first, int last, CancellationToken token)
        {
            var inMegawatts = training.Unit == Unit.Megawatt;
            var demand = inMegawatts ? training : training.ToMegawatts(NominalLoad);
            var testTemperature = temperature.Between(TimeAxis.NewYear(first), TimeAxis.NewYear(last + 1));
            var simulated = model.Fit([(temperature, demand)], token).Simulate([testTemperature])[0];
            return inMegawatts ? simulated : simulated.Map(megawatts => megawatts / NominalLoad, training.Unit);
        }

        return new Calibrated(temperature.Axis, Predict, $"{model}");
    }

    /// <summary>
    /// A simulated series as a model with one number: the factor that gives the training years' mean.
    /// </summary>
    public static IModel AsScaledModel(this TimeSeries simulated)
    {
        TimeSeries Predict(TimeSeries training, int first, int last, CancellationToken token)
        {
            var both = new Comparison(training, simulated.Named("simulated"));
            var simulatedMean = Require.Positive(both.Modelled.Mean(), $"The mean of '{simulated.Name}'");
            var tested = simulated.InYearRange(first, last);
            return tested * (both.Observed.Mean() / simulatedMean);
        }

        return new Calibrated(simulated.Axis, Predict, $"'{simulated.Name}', scaled to the observed mean");
    }

    private sealed class Calibrated(TimeAxis axis, Predictor predict, string description) : IModel
    {
        TimeAxis IModel.Axis => axis;

        public Comparison CrossValidateByYear(TimeSeries target, int yearsPerFold, CancellationToken cancellationToken)
        {
            var observed = target.Within(axis);
            var folds = Folds.HeldOutYears(observed, yearsPerFold);
            var years = folds.SelectMany(fold => fold).ToList();

            TimeSeries PredictFold(int[] heldOut, CancellationToken token)
            {
                var training = observed.InYears([.. years.Except(heldOut)]);
                return Predict(training, heldOut[0], heldOut[^1], token).InYears(heldOut);
            }

            var title = $"Validating {target.Name} on {folds.Count} folds";
            var predictions = Work.Map(title, folds, PredictFold, cancellationToken);
            var modelled = predictions.Aggregate(Resampling.FillFrom).Named($"modelled {target.Name}");
            return new(target, modelled.ScoredAgainst(observed));
        }

        public TimeSeries Predict(TimeSeries training, int first, int last, CancellationToken cancellationToken)
        {
            var predicted = predict(training, first, last, cancellationToken);
            return predicted.CreditedTo(Provenance.Of(predicted.Provenance, training.Provenance));
        }

        public override string ToString() => description;
    }
}
