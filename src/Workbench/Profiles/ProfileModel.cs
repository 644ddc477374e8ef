namespace Workbench;

/// <summary>One series of an area's profiles, in the unit that its model learned.</summary>
/// <param name="Fitted">Its fitted pipelines. A user's function has none.</param>
/// <param name="Weather">The weather that it learned from, with its short gaps filled.</param>
/// <param name="HeldOut">The observations beside the predictions for them.</param>
/// <param name="Errors">What those predictions missed.</param>
/// <param name="Expected">The best estimate in the years of the profiles.</param>
internal sealed record ProfileModel(
    YearlyModels? Fitted,
    Weather Weather,
    Comparison HeldOut,
    ErrorSampler Errors,
    TimeSeries Expected
)
{
    public string Name => Expected.Name;

    public IReadOnlyList<int> ObservedYears => HeldOut.Observed.Years();

    /// <summary>The hours that are scored. Any model gets the nights right, so PV is scored by day.</summary>
    public Comparison Scored => Name == "pv" ? HeldOut.Where(Weather.On(HeldOut.Observed.Axis).Daytime()) : HeldOut;

    public static ProfileModel Learn(
        IModel method,
        Weather given,
        TimeSeries target,
        YearRange years,
        CancellationToken cancellationToken
    )
    {
        var pipeline = method as Pipeline;
        var fitted = pipeline?.FitByYear(target, cancellationToken);
        var weather = given.Completed();

        var (heldOut, simulated) = fitted is null
            ? OfFunction(method, weather, target, years, cancellationToken)
            : OfPipeline(fitted, pipeline!.Weather.Completed(), target, years, cancellationToken);

        var expected = simulated.Named(target.Name).ScoredBy(heldOut);
        var inAllYears = weather.On(weather.Axis.Intersect(expected.Axis.Union(heldOut.Observed.Axis)));
        var sun = target.Name == "pv" ? HeightOfSun(inAllYears) : TimeSeries.Of("sun", inAllYears.Axis, Unit.Ratio, 0);
        return new(fitted, weather, heldOut, new(heldOut, sun), expected);
    }

    /// <summary>The same models and errors, run on changed weather.</summary>
    public ProfileModel In(Func<Weather, Weather> change, YearRange years, CancellationToken cancellationToken)
    {
        Require.That(
            Fitted is not null,
            $"Your model of {Name} holds its own weather, so only a pipeline can be run in another climate."
        );
        var weather = change(Weather);
        var expected = Fitted.Simulate(weather, years, cancellationToken).ScoredBy(HeldOut);
        return this with { Weather = weather, Expected = expected };
    }

    private static (Comparison HeldOut, TimeSeries Simulated) OfPipeline(
        YearlyModels fitted,
        Weather weather,
        TimeSeries target,
        YearRange years,
        CancellationToken cancellationToken
    )
    {
        var predicted = fitted.Simulate(weather, fitted.ObservedYears, cancellationToken);
        var observed = target.InYears([.. fitted.WithoutYear.Keys]).On(predicted.Axis);
        var heldOut = new Comparison(observed, predicted.ScoredAgainst(observed).Named($"modelled {target.Name}"));
        return (
            heldOut,
            years == fitted.ObservedYears ? predicted : fitted.Simulate(weather, years, cancellationToken)
        );
    }

    private static (Comparison HeldOut, TimeSeries Simulated) OfFunction(
        IModel method,
        Weather weather,
        TimeSeries target,
        YearRange years,
        CancellationToken cancellationToken
    )
    {
        var heldOut = method.CrossValidateByYear(target, cancellationToken: cancellationToken);
        var axis = weather.InYearRange(years.First, years.Last).Axis;
        var simulated = heldOut.Modelled.FillFrom(method.PredictOnly(target, years, cancellationToken)).On(axis);
        return (heldOut, simulated.CreditedTo(simulated.Provenance.With(new BestEstimate(target.Name))));
    }

    private static TimeSeries HeightOfSun(Weather weather)
    {
        var upward = Features.Of(weather).SunPosition().ToSeries()[0];
        return upward.Where(weather.Daytime());
    }
}
