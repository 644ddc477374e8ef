namespace Workbench;

/// <summary>
/// The inputs of a model, as rules on weather. Every step returns a new value and computes nothing yet.
/// <code>
/// ```csharp
/// var hungary = Catalog.Open("hungary");
/// var pipeline = Features.Of(hungary.Weather)
///     .WindSpeed(height: 100).MeanTemperature()
///     .ScaleMinMax()
///     .Learn(new Mlp { Layers = [20, 20] });
/// ```
/// </code>
/// </summary>
public sealed class Features
{
    private const int FarthestNeighbourDays = 14;
    private const int LongestHalfLifeHours = 120;

    private Features(Weather weather, FeaturePlan plan)
    {
        Weather = weather;
        Plan = plan;
    }

    internal Weather Weather { get; }

    internal FeaturePlan Plan { get; }

    /// <summary>Starts an empty list of features on the weather that a model will learn from.</summary>
    public static Features Of(Weather weather) => new(weather, new FeaturePlan([], Scaling.None, DaytimeOnly: false));

    /// <summary>A variable at each site.</summary>
    public Features AtEachSite(WeatherVariable variable) => With(new SiteFeature(variable.Name));

    /// <summary>A variable's mean over all sites.</summary>
    public Features Mean(WeatherVariable variable) => With(new MeanFeature(variable.Name));

    /// <summary>The wind speed at each site, at a height in metres.</summary>
    public Features WindSpeed(int height) => AtEachSite(WeatherVariable.WindSpeed(height));

    /// <summary>The eastward and northward wind at each site, at a height in metres.</summary>
    public Features WindComponents(int height) =>
        AtEachSite(WeatherVariable.WindU(height)).AtEachSite(WeatherVariable.WindV(height));

    /// <summary>The wind speed at each site, at every height that the weather has.</summary>
    public Features WindSpeedAtAllHeights() =>
        Weather.WindHeights.Aggregate(this, (features, height) => features.WindSpeed(height));

    /// <summary>
    /// The wind at each site and height: its two components, or its speed where the weather has none.
    /// </summary>
    public Features WindAtAllHeights()
    {
        var features = this;
        foreach (var height in Weather.WindHeights)
        {
            var hasComponents = Weather.Has(WeatherVariable.WindU(height));
            features = hasComponents ? features.WindComponents(height) : features.WindSpeed(height);
        }
        return features;
    }

    /// <summary>
    /// The wind at the highest height over that at the lowest, at each site. It is large in still, layered air.
    /// </summary>
    /// <remarks>Weather with fewer than two heights adds nothing.</remarks>
    public Features WindShear() =>
        Weather.WindHeights is [var low, .., var high] ? With(new ShearFeature(low, high)) : this;

    /// <summary>The global horizontal irradiance at each site.</summary>
    public Features Irradiance() => AtEachSite(WeatherVariable.Irradiance);

    /// <summary>The irradiance on the modules of an array at each site.</summary>
    public Features TiltedIrradiance(PvArray array) => With(new TiltedFeature(array));

    /// <summary>The capacity factor of a typical wind farm at each site, from the wind at a height in metres.</summary>
    public Features WindPower(int height) => With(new WindPowerFeature(height));

    /// <summary>The capacity factor of an array at each site, by the physical chain.</summary>
    public Features PvOutput(PvArray array) => With(new PvOutputFeature(array));

    /// <summary>The direction of the sun, as three columns: up, east and north.</summary>
    public Features SunPosition() => With(new SunFeature());

    /// <summary>The mean wind speed of all sites, at a height in metres.</summary>
    public Features MeanWindSpeed(int height) => Mean(WeatherVariable.WindSpeed(height));

    /// <summary>The mean temperature of all sites.</summary>
    public Features MeanTemperature() => Mean(WeatherVariable.Temperature);

    /// <summary>The mean global horizontal irradiance of all sites.</summary>
    public Features MeanIrradiance() => Mean(WeatherVariable.Irradiance);

    /// <summary>The local day of the year, from 1.</summary>
    public Features DayOfYear(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.DayOfYear, calendar));

    /// <summary>The local hour of the day, from 0.</summary>
    public Features HourOfDay(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.HourOfDay, calendar));

    /// <summary>The local day of the week, from 0 on Monday.</summary>
    public Features DayOfWeek(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.DayOfWeek, calendar));

    /// <summary>1 on public holidays, and 0 on other days.</summary>
    public Features Holiday(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.Holiday, calendar));

    /// <summary>43 columns of 0 or 1: one for each local hour of the day, day of the week and month.</summary>
    public Features DateDummies(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.DateDummies, calendar));

    /// <summary>Bridge days, the days beside a holiday, and how deep a day lies in the Christmas weeks.</summary>
    public Features DaysOff(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.DaysOff, calendar));

    /// <summary>
    /// The local time of day and of year as waves, so that midnight and New Year are no jumps, and a column for each
    /// weekday.
    /// </summary>
    public Features Cycles(LocalCalendar calendar) => With(CalendarFeature.Of(CalendarPart.Cycles, calendar));

    /// <summary>
    /// Some features as they were or will be, as in <c>Neighbours(f => f.WindSpeed(100), -1, 1)</c>. A negative step is
    /// earlier.
    /// </summary>
    public Features Neighbours(Func<Features, Features> features, params IReadOnlyList<int> steps)
    {
        RequireNear(steps, nameof(Neighbours));
        return Derive(features, feature => new NeighbourFeature(feature, [.. steps]));
    }

    /// <summary>
    /// By how much some features differ at neighbouring steps, as in <c>Changes(f => f.MeanTemperature(), -3, 3)</c>.
    /// </summary>
    public Features Changes(Func<Features, Features> features, params IReadOnlyList<int> steps)
    {
        RequireNear(steps, nameof(Changes));
        return Derive(features, feature => new ChangeFeature(feature, [.. steps]));
    }

    /// <summary>
    /// The fading past of some features, as in <c>Inertia(f => f.MeanTemperature(), 24)</c>: buildings take days to
    /// follow the air.
    /// </summary>
    public Features Inertia(Func<Features, Features> features, params IReadOnlyList<double> halfLifeHours)
    {
        Require.That(
            halfLifeHours.Count > 0 && halfLifeHours.All(hours => hours is > 0 and <= LongestHalfLifeHours),
            $"Inertia needs some half-lives, each of up to {LongestHalfLifeHours} hours."
        );
        return Derive(features, feature => new InertiaFeature(feature, [.. halfLifeHours]));
    }

    /// <summary>One column for each of some features: its mean over the sites.</summary>
    public Features MeanOverSites(Func<Features, Features> features) =>
        Derive(features, feature => new AveragedFeature(feature));

    /// <summary>
    /// A feature of your own, as a function of the weather. It is given a year at a time, with a month more on either
    /// side.
    /// </summary>
    public Features Add(string name, Func<Weather, TimeSeries> feature)
    {
        Require.That(
            !Plan.Features.OfType<OwnFeature>().Any(own => own.Name == name),
            $"There already is a feature named '{name}'."
        );
        return With(new OwnFeature(name) { Function = feature });
    }

    /// <summary>A feature of your own, as a function of each step's UTC start.</summary>
    public Features AddFromTime(string name, Func<DateTime, double> feature) =>
        Add(name, weather => TimeSeries.Of(name, weather.Axis, Unit.Ratio, feature));

    /// <summary>
    /// Learns from the steps in which <see cref="Weather.Daytime"/> is 1, and predicts zero for the others.
    /// </summary>
    public Features DaytimeOnly() => new(Weather, Plan with { DaytimeOnly = true });

    /// <summary>Maps each column's range in the training rows to 0 to 1.</summary>
    public Features ScaleMinMax() => new(Weather, Plan with { Scaling = Scaling.MinMax });

    /// <summary>
    /// Subtracts each column's mean in the training rows, and divides by its standard deviation there.
    /// </summary>
    public Features ScaleStandard() => new(Weather, Plan with { Scaling = Scaling.Standard });

    /// <summary>Subtracts each column's mean in the training rows, and divides by its range there.</summary>
    public Features ScaleMeanRange() => new(Weather, Plan with { Scaling = Scaling.MeanRange });

    /// <summary>A pipeline in which a regressor learns from these features.</summary>
    public Pipeline Learn(IRegressor regressor) => new(this, new Recipe([regressor]));

    /// <summary>The unscaled columns as series, to look at or to hand to <c>ToDataFrame</c>.</summary>
    public IReadOnlyList<TimeSeries> ToSeries()
    {
        var table = new FeatureTable(Plan, Weather, Weather.Axis);
        return [.. table.Columns.Select(AsSeries)];
    }

    /// <inheritdoc/>
    public override string ToString() => Plan.ToString();

    internal Features On(Weather weather) => new(weather, Plan);

    internal Features With(Feature feature) => new(Weather, Plan with { Features = [.. Plan.Features, feature] });

    private void RequireNear(IReadOnlyList<int> steps, string method)
    {
        bool IsNear(int step) => (step * Weather.Axis.Step).Duration().TotalDays <= FarthestNeighbourDays;
        Require.That(
            steps.Count > 0 && steps.All(IsNear),
            $"{method} needs some steps, each within {FarthestNeighbourDays} days."
        );
    }

    private TimeSeries AsSeries(FeatureColumn column)
    {
        var values = column.Values.Select(value => (double)value);
        return new(column.Name, Weather.Axis, values, Unit.Ratio, Weather.Provenance);
    }

    private Features Derive(Func<Features, Features> features, Func<Feature, Feature> derive)
    {
        var inner = features(Of(Weather)).Plan.Features;
        Require.That(
            !inner.OfType<OwnFeature>().Any(),
            "A feature of your own cannot stand inside another. Shift or smooth its series in its own function."
        );
        return new(Weather, Plan with { Features = [.. Plan.Features, .. inner.Select(derive)] });
    }
}
