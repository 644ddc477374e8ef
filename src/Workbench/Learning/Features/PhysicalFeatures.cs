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

    public override string Settings() => $"{Height} m";

    public override string ToString() => "wind power at each site";

    private static float[] CapacityFactors(float[] speeds) =>
        Array.ConvertAll(speeds, speed => (float)(Curve.At(speed) / Curve.RatedPower));
}

/// <summary>The wind speed at one height over that at a lower one, at each site.</summary>
internal sealed record ShearFeature(int Low, int High) : Feature
{
    // In m/s. It keeps the ratio finite in a calm.
    private const float Breath = 0.1f;

    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var below = weather.Field(WeatherVariable.WindSpeed(Low));
        var above = weather.Field(WeatherVariable.WindSpeed(High));
        return BySite(weather, "wind shear", [.. below.Zip(above, Ratios)]);
    }

    public override string Settings() => $"{Low} to {High} m";

    public override string ToString() => "wind shear at each site";

    private static float[] Ratios(float[] below, float[] above) =>
        [.. below.Zip(above, (low, high) => high / (low + Breath))];
}

internal sealed record PvOutputFeature(PvArray Array) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        BySite(weather, "PV output", Array.Output(weather));

    public override string Settings() => SettingsText.Of(Array);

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
