namespace Workbench;

/// <summary>The capacity factor of a wind farm at each site: a turbine of 380 W per m² of rotor, with its curve smoothed.</summary>
internal sealed record WindPowerFeature(int Height) : Feature
{
    private static readonly PowerCurve Curve = PowerCurve.FromRating(3000, 100, cutOut: 25).Smoothed();

    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        BySite(
            weather,
            "wind power",
            Array.ConvertAll(weather.Field(WeatherVariable.WindSpeed(Height)), speeds =>
                Array.ConvertAll(speeds, speed => (float)(Curve.At(speed) / Curve.RatedPower))
            )
        );

    public override string ToString() => "wind power at each site";
}

internal sealed record PvOutputFeature(PvArray Array) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        BySite(weather, "PV output", Array.Output(weather));

    public override string ToString() => "PV output at each site";
}

/// <summary>The direction of the sun in the middle of each step, seen from the middle of the sites.</summary>
internal sealed record SunFeature : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var observer = new Observer(
            weather.Sites.Average(site => site.Latitude),
            weather.Sites.Average(site => site.Longitude)
        );
        var sun = Array.ConvertAll(Moment.Along(weather.Axis), moment => observer.Towards(moment.Sun));
        return
        [
            new("sun up", [.. sun.Select(one => (float)one.Up)]),
            new("sun east", [.. sun.Select(one => (float)one.East)]),
            new("sun north", [.. sun.Select(one => (float)one.North)]),
        ];
    }

    public override string ToString() => "sun position";
}
