namespace Workbench;

/// <summary>Lets models with a few calibrated numbers be validated by year, like learned ones.</summary>
public static class PhysicalModels
{
    // The demand model works in MW, so a load over its mean is given this size for the fit.
    private const double NominalLoad = 1000;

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

        return new FunctionModel($"A wind chain of {chain.Fleet}, calibrated for {objective}", weather.Axis, Predict);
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

        return new FunctionModel($"{model}", temperature.Axis, Predict);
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

        return new FunctionModel($"'{simulated.Name}', scaled to the observed mean", simulated.Axis, Predict);
    }
}
