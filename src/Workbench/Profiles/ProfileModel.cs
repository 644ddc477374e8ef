namespace Workbench;

/// <summary>One series of an area's profiles, in the unit that its model learned.</summary>
/// <param name="Models">Its fitted models.</param>
/// <param name="Weather">The weather that they learned from, with its short gaps filled.</param>
/// <param name="HeldOut">The observations beside the predictions for them.</param>
/// <param name="Errors">What those predictions missed.</param>
/// <param name="Expected">The best estimate in the years of the profiles.</param>
internal sealed record ProfileModel(
    YearlyModels Models,
    Weather Weather,
    Comparison HeldOut,
    ErrorSampler Errors,
    TimeSeries Expected
)
{
    public string Name => Expected.Name;

    /// <summary>The hours that are scored. Any model gets the nights right, so PV is scored by day.</summary>
    public Comparison Scored => Name == "pv" ? HeldOut.Where(Weather.On(HeldOut.Observed.Axis).Daytime()) : HeldOut;

    public static ProfileModel Learn(
        Pipeline pipeline,
        Weather given,
        TimeSeries target,
        YearRange years,
        CancellationToken cancellationToken
    )
    {
        var models = pipeline.FitByYear(target, cancellationToken);
        var weather = given.Completed();

        var predicted = models.Simulate(weather, models.ObservedYears, cancellationToken);
        var observed = target.InYears([.. models.WithoutYear.Keys]).On(predicted.Axis);
        var heldOut = new Comparison(observed, predicted.ScoredAgainst(observed).Named($"modelled {target.Name}"));

        var simulated = years == models.ObservedYears ? predicted : models.Simulate(weather, years, cancellationToken);
        var expected = simulated.ScoredBy(heldOut);
        var inAllYears = weather.On(weather.Axis.Intersect(expected.Axis.Union(predicted.Axis)));
        var sun = target.Name == "pv" ? HeightOfSun(inAllYears) : TimeSeries.Of("sun", inAllYears.Axis, Unit.Ratio, 0);
        return new(models, weather, heldOut, new(heldOut, sun), expected);
    }

    /// <summary>The same models and errors, run on changed weather.</summary>
    public ProfileModel In(Func<Weather, Weather> change, YearRange years, CancellationToken cancellationToken)
    {
        var weather = change(Weather);
        var expected = Models.Simulate(weather, years, cancellationToken).ScoredBy(HeldOut);
        return this with { Weather = weather, Expected = expected };
    }

    private static TimeSeries HeightOfSun(Weather weather)
    {
        var upward = Features.Of(weather).SunPosition().ToSeries()[0];
        return upward.Where(weather.Daytime());
    }
}
