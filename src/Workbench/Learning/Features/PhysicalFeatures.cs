namespace Workbench;

/// <summary>
/// The capacity factor of a wind farm at each site: a turbine of 380 W per m² of rotor, with its curve smoothed.
/// </summary>
internal sealed record WindPowerFeature(int Height) : Feature
{
    private static readonly PowerCurve Curve = PowerCurve.FromRating(3000, 100, cutOut: 25).Smoothed();

    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var speeds = weather.Field(WeatherVariable.WindSpeed(Height));
        return BySite(weather, "wind power", Array.ConvertAll(speeds, CapacityFactors));
    }

    public override string ToString() => "wind power at each site";

    private static float[] CapacityFactors(float[] speeds) =>
        Array.ConvertAll(speeds, speed => (float)(Curve.At(speed) / Curve.RatedPower));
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
        var latitude = weather.Sites.Average(site => site.Latitude);
        var longitude = weather.Sites.Average(site => site.Longitude);
        var observer = new Observer(latitude, longitude);
        var sun = Array.ConvertAll(Moment.Along(weather.Axis), moment => observer.Towards(moment.Sun));
        return
        [
            new("sun up", [.. sun.Select(direction => (float)direction.Up)]),
            new("sun east", [.. sun.Select(direction => (float)direction.East)]),
            new("sun north", [.. sun.Select(direction => (float)direction.North)]),
        ];
    }

    public override string ToString() => "sun position";
}
