namespace Workbench;

/// <summary>
/// A good model for each of wind, PV and load, made of the same steps that you have. It uses what the weather offers.
/// </summary>
/// <remarks>
/// Each is half boosted trees and half four networks. The settings are the same for every area, and each network stops
/// on weeks that it holds back from its own training years.
/// </remarks>
public static class Recommended
{
    // Neighbouring sites of a reanalysis say nearly the same, and each site costs a dozen columns.
    private const int MostSites = 32;
    private const int TypicalHubHeight = 100;
    private const int Networks = 4;
    private const int HoursInWeek = 168;

    /// <summary>
    /// For wind output: power curves, the speeds of neighbouring hours, and temperatures, which tell of the air's
    /// density and layering.
    /// </summary>
    public static Pipeline Wind(Weather weather, int seed = 0)
    {
        var hub = weather.NearestWindHeight(TypicalHubHeight);
        var features = Features
            .Of(weather)
            .WindSpeedAtAllHeights()
            .WindPower(hub)
            .SunPosition()
            .Neighbours(those => those.WindSpeed(hub), -3, -1, 1, 3)
            .Neighbours(those => those.MeanOverSites(each => each.WindPower(hub)), -12, -6, -2, -1, 0, 1, 2, 6, 12);
        if (weather.Has(WeatherVariable.WindU(hub)))
            features = features.WindComponents(hub);
        if (weather.Has(WeatherVariable.Temperature))
        {
            features = features
                .AtEachSite(WeatherVariable.Temperature)
                .Neighbours(those => those.MeanTemperature(), -24, -6, 6);
        }

        if (weather.Has(WeatherVariable.Irradiance))
            features = features.MeanIrradiance();
        return Learn(features, seed).ChooseSites(MostSites, by: each => each.WindPower(hub));
    }

    /// <summary>
    /// For PV output: the physical chain at each site, other orientations, neighbouring hours, and the past days'
    /// temperature, which tells of snow.
    /// </summary>
    public static Pipeline Pv(Weather weather, int seed = 0)
    {
        var modules = new PvArray { Tilt = 30 };
        var east = modules with { Azimuth = 90 };
        var west = modules with { Azimuth = 270 };
        Features MeanOutputAndIrradiance(Features those) =>
            those.MeanOverSites(each => each.PvOutput(modules).Irradiance());

        var features = Features
            .Of(weather)
            .Irradiance()
            .PvOutput(modules)
            .SunPosition()
            .MeanTemperature()
            .MeanOverSites(each => each.PvOutput(east).PvOutput(west))
            .Neighbours(MeanOutputAndIrradiance, -3, -2, -1, 0, 1, 2, 3)
            .Inertia(those => those.MeanTemperature().MeanIrradiance(), 12, 72);
        if (weather.WindHeights is [var lowest, ..])
            features = features.MeanWindSpeed(lowest);
        return Learn(features.DaytimeOnly(), seed).ChooseSites(MostSites, by: each => each.PvOutput(modules));
    }

    /// <summary>
    /// For load, best as <c>load.OverYearlyMean()</c>: the calendar with its days off, daylight, and temperature with
    /// the inertia of buildings.
    /// </summary>
    public static Pipeline Load(Weather weather, LocalCalendar calendar, int seed = 0)
    {
        var features = Features
            .Of(weather)
            .Cycles(calendar)
            .HourOfDay(calendar)
            .Holiday(calendar)
            .DaysOff(calendar)
            .SunPosition()
            .MeanTemperature()
            .Inertia(those => those.MeanTemperature(), 6, 24, 72);
        if (weather.Has(WeatherVariable.Irradiance))
            features = features.MeanIrradiance().Inertia(those => those.MeanIrradiance(), 6, 24);
        if (weather.WindHeights is [var lowest, ..])
            features = features.MeanWindSpeed(lowest);
        return Learn(features, seed);
    }

    private static Pipeline Learn(Features features, int seed)
    {
        var trees = new BoostedTrees
        {
            Trees = 400,
            LearningRate = 0.04,
            FeatureFraction = 0.3,
            MinRowsInLeaf = 40,
            Seed = seed,
        };
        var network = new Mlp
        {
            Layers = [64, 64],
            L2 = 0.05,
            ValidationBlock = HoursInWeek,
        };
        var networks = Enumerable.Range(0, Networks).Select(member => network with { Seed = Networks * seed + member });
        var regressor = new Average(trees, new Average([.. networks]));
        return features.ScaleStandard().Learn(regressor).ScaleTarget();
    }
}
