namespace Workbench;

/// <summary>
/// A good model for each of wind, PV and load, made of the same steps that you have. It uses what the weather offers.
/// </summary>
/// <remarks>
/// Each is half boosted trees and half two networks. The settings are the same for every area. Wind and PV also
/// learn from another model's output, if the weather has it as <see cref="WeatherVariable.Modelled"/>.
/// </remarks>
public static class Recommended
{
    // Neighbouring sites of a reanalysis say nearly the same, and each site costs a dozen columns.
    private const int MostSites = 32;
    private const int TypicalHubHeight = 100;
    private const int Networks = 2;
    private const int HoursInDay = 24;

    /// <summary>
    /// For wind output: power curves, the speeds of neighbouring hours, and shear and temperatures, which tell of the
    /// air's layering and of passing fronts.
    /// </summary>
    public static Pipeline Wind(Weather weather, int seed = 0)
    {
        RequireHours(weather, "wind", longestHours: 12);
        WeatherVariable[] modelled = [WeatherVariable.Modelled("wind"), WeatherVariable.Modelled("wind-offshore")];
        if (weather.WindHeights.Count == 0 && modelled.Any(weather.Has))
            return Learn(WithModelled(Features.Of(weather).SunPosition(), modelled), penalty: 1, epochs: 15, seed);

        var hub = weather.NearestWindHeight(TypicalHubHeight);
        var features = Features
            .Of(weather)
            .WindSpeedAtAllHeights()
            .WindShear()
            .WindPower(hub)
            .SunPosition()
            .Changes(those => those.WindSpeed(hub), -6, -1, 1, 6)
            .Neighbours(those => those.WindSpeed(hub), -3, -1, 1, 3)
            .Neighbours(those => those.MeanOverSites(each => each.WindPower(hub)), -12, -6, -2, -1, 0, 1, 2, 6, 12);
        if (weather.Has(WeatherVariable.WindU(hub)))
            features = features.WindComponents(hub);
        if (weather.Has(WeatherVariable.Temperature))
        {
            features = features
                .AtEachSite(WeatherVariable.Temperature)
                .Neighbours(those => those.MeanTemperature(), -24, -6, 6)
                .Changes(those => those.AtEachSite(WeatherVariable.Temperature), -24, -3, 3, 24);
        }

        if (weather.Has(WeatherVariable.Irradiance))
            features = features.Irradiance().MeanIrradiance();
        return Learn(WithModelled(features, modelled), penalty: 1, epochs: 15, seed)
            .ChooseSites(MostSites, by: each => each.WindPower(hub));
    }

    /// <summary>
    /// For PV output: the physical chain at each site, other orientations, neighbouring hours, and temperatures,
    /// whose rise tells of sunshine and whose past tells of snow.
    /// </summary>
    public static Pipeline Pv(Weather weather, int seed = 0)
    {
        RequireHours(weather, "PV", longestHours: 3);
        var modelled = WeatherVariable.Modelled("pv");
        if (!weather.Has(WeatherVariable.Irradiance) && weather.Has(modelled))
        {
            var inPlaceOfWeather = WithModelled(Features.Of(weather).SunPosition(), modelled);
            return Learn(inPlaceOfWeather.DaytimeOnly(), penalty: 0.3, epochs: 30, seed);
        }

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
            .Inertia(those => those.MeanTemperature().MeanIrradiance(), 12, 72)
            .Neighbours(those => those.PvOutput(modules), -3, -1, 1, 3)
            .AtEachSite(WeatherVariable.Temperature)
            .Changes(those => those.AtEachSite(WeatherVariable.Temperature), -24, -6, -3, -1, 1, 3, 6, 24)
            .Inertia(those => those.Irradiance().AtEachSite(WeatherVariable.Temperature), 24)
            .WindShear();
        if (weather.WindHeights is [var lowest, ..])
            features = features.WindSpeed(lowest).MeanWindSpeed(lowest);
        return Learn(WithModelled(features, modelled).DaytimeOnly(), penalty: 0.3, epochs: 30, seed)
            .ChooseSites(MostSites, by: each => each.PvOutput(modules));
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
            .Neighbours(those => those.Holiday(calendar), StepsAroundHoliday(weather))
            .SunPosition()
            .MeanTemperature()
            .Inertia(those => those.MeanTemperature(), 6, 24, 72);
        if (weather.Has(WeatherVariable.Irradiance))
            features = features.MeanIrradiance().Inertia(those => those.MeanIrradiance(), 6, 24);
        if (weather.WindHeights is [var lowest, ..])
            features = features.MeanWindSpeed(lowest);
        return Learn(features, penalty: 0.05, epochs: 40, seed);
    }

    /// <summary>Adds those of some modelled outputs that the weather has, each with its neighbouring hours.</summary>
    private static Features WithModelled(Features features, params WeatherVariable[] modelled)
    {
        foreach (var output in modelled.Where(features.Weather.Has))
        {
            features = features
                .Neighbours(those => those.Mean(output), -12, -6, -3, -2, -1, 0, 1, 2, 3, 6, 12)
                .Changes(those => those.Mean(output), -3, -1, 1, 3)
                .Inertia(those => those.Mean(output), 24);
        }

        return features;
    }

    private static void RequireHours(Weather weather, string what, int longestHours) =>
        Require.That(
            weather.Axis.Step.TotalHours <= longestHours,
            $"The recommended model of {what} follows the sun through the day, and this weather has steps of "
                + $"{Names.Duration(weather.Axis.Step)}. Use hourly weather. ToHourly makes it from daily means."
        );

    private static int[] StepsAroundHoliday(Weather weather)
    {
        int[] hours = [-72, -48, -24, -6, 6, 24, 48, 72];
        var steps = hours.Select(hour => (int)(TimeSpan.FromHours(hour) / weather.Axis.Step));
        return [.. steps.Distinct()];
    }

    // The noisier the target, the higher the penalty. With it and with averaged weights, no rows need to be held back.
    private static Pipeline Learn(Features features, double penalty, int epochs, int seed)
    {
        var trees = new BoostedTrees
        {
            Trees = 400,
            LearningRate = 0.04,
            FeatureFraction = 0.3,
            MinRowsInLeaf = 40,
            Seed = seed,
        };

        // Longer steps give fewer rows, which need more passes.
        epochs *= (int)Math.Clamp(features.Weather.Axis.Step.TotalHours, 1, HoursInDay);
        var network = new Mlp
        {
            Layers = [64, 64],
            L2 = penalty,
            LearningRate = 0.003,
            MaxEpochs = epochs,
            AveragedEpochs = epochs / 8.0,
            ValidationFraction = 0,
            Patience = epochs,
        };
        var networks = Enumerable.Range(0, Networks).Select(member => network with { Seed = Networks * seed + member });
        var regressor = new Average(trees, new Average([.. networks]));
        return features.ScaleStandard().Learn(regressor).ScaleTarget();
    }
}
