namespace Workbench;

/// <summary>
/// Hourly series from physics, of which an observed one should be a sum: a farm or an array at each site, or the
/// rhythm of the week with heating, cooling and lighting.
/// </summary>
internal static class PhysicalParts
{
    private const int MostSites = 24;
    private const int HubHeight = 100;
    private const double WattsOfFullSun = 1000;
    private const float WattsOfLowSun = 400;
    private const double WattsAtDusk = 50;
    private const double HalfLifeOfBuildings = 12;

    // Farms stand where it is windier than the mean of a cell or a region.
    private static readonly double[] SpeedFactors = [1, 1.3, 1.7];
    private static readonly PowerCurve Farm = PowerCurve.FromRating(3000, 100, cutOut: 50).Smoothed();

    public static bool CanBeMade(SeriesKind kind, Weather weather) =>
        weather.Axis.Step <= TimeSpan.FromHours(3)
        && kind switch
        {
            SeriesKind.Wind => weather.WindHeights.Count > 0,
            SeriesKind.Pv => weather.Has(WeatherVariable.Irradiance) && weather.Has(WeatherVariable.Temperature),
            _ => weather.Has(WeatherVariable.Temperature),
        };

    public static Weather AtFewSites(Weather weather)
    {
        var stride = (weather.Sites.Count + MostSites - 1) / MostSites;
        return weather.Select(weather.Sites.Where((_, index) => index % stride == 0));
    }

    /// <summary>The parts for some hourly values, which tell a load's days of rest.</summary>
    public static List<float[]> Of(Weather weather, double[] values, Circumstances around)
    {
        var hours = around.Hours;
        var hourly = (weather.Axis.Step == hours.Step ? weather : weather.Resample(hours.Step)).On(hours);
        return around.Kind switch
        {
            SeriesKind.Wind => [.. Farms(hourly)],
            SeriesKind.Pv => [.. Arrays(hourly)],
            _ => [.. Rhythm(values, hours, around.Calendar ?? new("UTC")), .. Comfort(hourly)],
        };
    }

    private static IEnumerable<float[]> Farms(Weather weather)
    {
        var height = weather.NearestWindHeight(HubHeight);
        var toHub = WindProfile.PowerLaw(1, height, HubHeight);
        foreach (var speeds in weather.Field(WeatherVariable.WindSpeed(height)))
        {
            foreach (var factor in SpeedFactors)
            {
                yield return Array.ConvertAll(speeds, speed =>
                    (float)(Farm.At(factor * toHub * speed) / Farm.RatedPower)
                );
            }
        }
    }

    // Flat modules stand for those that face east and west, and capped ones for those that follow the sun.
    private static IEnumerable<float[]> Arrays(Weather weather)
    {
        foreach (var tilted in new PvArray { Tilt = 30 }.Output(weather))
            yield return tilted;
        foreach (var flat in weather.Field(WeatherVariable.Irradiance))
        {
            yield return Array.ConvertAll(flat, watts => (float)(watts / WattsOfFullSun));
            yield return Array.ConvertAll(flat, watts => (float)(Math.Min(watts, WattsOfLowSun) / WattsOfFullSun));
        }
    }

    // The weekend differs between countries: it is the two days with the least load. Holidays are like the quieter.
    private static float[][] Rhythm(double[] load, TimeAxis hours, LocalCalendar calendar)
    {
        const int KindsOfDay = 3;
        DateTime[] times = [.. Enumerable.Range(0, hours.Count).Select(step => calendar.ToLocal(hours[step]))];
        var byWeekday = load.Index()
            .Where(hour => !double.IsNaN(hour.Item))
            .GroupBy(hour => times[hour.Index].DayOfWeek, hour => hour.Item);
        var quietestFirst = byWeekday.OrderBy(day => day.Average()).Select(day => day.Key).ToList();

        float[][] flags = [.. Enumerable.Range(0, KindsOfDay * 24).Select(_ => new float[hours.Count])];
        foreach (var (step, local) in times.Index())
        {
            var rank = calendar.IsHoliday(DateOnly.FromDateTime(local)) ? 0 : quietestFirst.IndexOf(local.DayOfWeek);
            flags[24 * Math.Clamp(rank, 0, KindsOfDay - 1) + local.Hour][step] = 1;
        }
        return flags;
    }

    private static IEnumerable<float[]> Comfort(Weather weather)
    {
        var indoors = Lagging(weather.Mean(WeatherVariable.Temperature).Data);
        foreach (var threshold in (double[])[0, 8, 15])
            yield return Array.ConvertAll(indoors, degrees => (float)Math.Max(0, threshold - degrees));
        foreach (var threshold in (double[])[17, 22])
            yield return Array.ConvertAll(indoors, degrees => (float)Math.Max(0, degrees - threshold));
        if (weather.Has(WeatherVariable.Irradiance))
        {
            var light = weather.Mean(WeatherVariable.Irradiance).Data;
            yield return Array.ConvertAll(light, watts => (float)(1 / (1 + watts / WattsAtDusk)));
        }
    }

    private static double[] Lagging(double[] temperatures)
    {
        var kept = Math.Pow(0.5, 1 / HalfLifeOfBuildings);
        var lagging = (double[])temperatures.Clone();
        for (var step = 1; step < lagging.Length; step++)
        {
            if (!double.IsNaN(lagging[step - 1]))
                lagging[step] = double.Lerp(temperatures[step], lagging[step - 1], kept);
        }
        return lagging;
    }
}
