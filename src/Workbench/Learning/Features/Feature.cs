using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>One column of a model's input, and the site that it describes, if it describes one.</summary>
internal sealed record FeatureColumn(string Name, float[] Values, Site? Site = null, string Feature = "");

/// <summary>
/// A rule that turns weather into columns. These records, with the names below, are part of the saved format.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SiteFeature), "sites")]
[JsonDerivedType(typeof(MeanFeature), "mean")]
[JsonDerivedType(typeof(CalendarFeature), "calendar")]
[JsonDerivedType(typeof(TiltedFeature), "tilted")]
[JsonDerivedType(typeof(WindPowerFeature), "wind-power")]
[JsonDerivedType(typeof(PvOutputFeature), "pv-output")]
[JsonDerivedType(typeof(SunFeature), "sun")]
[JsonDerivedType(typeof(NeighbourFeature), "neighbours")]
[JsonDerivedType(typeof(ChangeFeature), "changes")]
[JsonDerivedType(typeof(ShearFeature), "shear")]
[JsonDerivedType(typeof(InertiaFeature), "inertia")]
[JsonDerivedType(typeof(AveragedFeature), "averaged")]
[JsonDerivedType(typeof(OwnFeature), "own")]
internal abstract record Feature
{
    /// <summary>Its name with all its settings.</summary>
    [JsonIgnore]
    public string InFull => Settings() is { } settings ? $"{this} ({settings})" : $"{this}";

    public abstract IEnumerable<FeatureColumn> Compute(Weather weather);

    /// <summary>The settings that its name leaves out, if it has any.</summary>
    public virtual string? Settings() => null;

    protected static string Listed<T>(string words, IEnumerable<T> values, Feature of) =>
        string.Join(
            "; ",
            new[] { of.Settings(), $"{words} {string.Join(", ", values.Select(value => $"{value}"))}" }.OfType<string>()
        );

    protected static FeatureColumn Column(TimeSeries series, string name) =>
        new(name, Array.ConvertAll(series.Data, value => (float)value));

    protected static IEnumerable<FeatureColumn> BySite(Weather weather, string name, float[][] field) =>
        weather.Sites.Select((site, index) => new FeatureColumn($"{name} at {site.Name}", field[index], site));
}

internal sealed record SiteFeature(string Variable) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        BySite(weather, Variable, weather.Field(WeatherVariable.Parse(Variable)));

    public override string ToString() => $"{Variable} at each site";
}

internal sealed record MeanFeature(string Variable) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        [Column(weather.Mean(WeatherVariable.Parse(Variable)), ToString())];

    public override string ToString() => $"mean {Variable}";
}

internal sealed record TiltedFeature(PvArray Array) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        BySite(weather, "tilted irradiance", SolarChain.Tilted(weather, Array));

    public override string Settings() => SettingsText.Of(Array);

    public override string ToString() => "tilted irradiance at each site";
}

/// <summary>A user's function. A saved model keeps its name, and gets the function again when it is loaded.</summary>
internal sealed record OwnFeature(string Name) : Feature
{
    [JsonIgnore]
    public Func<Weather, TimeSeries>? Function { get; init; }

    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        [Column(Function!(weather).On(weather.Axis), Name)];

    public override string ToString() => Name;
}
