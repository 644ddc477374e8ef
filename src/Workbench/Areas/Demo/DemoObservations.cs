namespace Workbench;

/// <summary>Synthetic output and load, which follow the demo weather with an error that no model can learn.</summary>
internal static class DemoObservations
{
    // The turbines feel a wind that the weather data knows only roughly.
    public static TimeSeries Wind(Weather weather)
    {
        var speeds = weather.Field(WeatherVariable.WindSpeed(100));
        var error = DemoRandom.Noise(weather.Axis.Count, DemoRandom.WindError, memory: 5);
        var weights = Enumerable.Range(0, weather.Sites.Count).Select(TurbineWeight).ToArray();
        var totalWeight = weights.Sum();

        var values = new double[weather.Axis.Count];
        for (var t = 0; t < values.Length; t++)
        {
            var output = 0.0;
            for (var site = 0; site < weights.Length; site++)
            {
                var feltSpeed = speeds[site][t] * (1 + 0.1 * error[t]);
                output += TurbineOutput(weights[site], feltSpeed);
            }
            values[t] = output / totalWeight;
        }
        return new(values, "wind", weather.Axis, Unit.CapacityFactor, DemoArea.Synthetic);
    }

    public static TimeSeries Pv(Weather weather, Capacity capacity)
    {
        var axis = weather.Axis;
        var irradiance = weather.Mean(WeatherVariable.Irradiance);
        var air = weather.Mean(WeatherVariable.Temperature);
        var error = DemoRandom.Noise(axis.Count, DemoRandom.PvError, memory: 4);

        var values = new double[axis.Count];
        for (var t = 0; t < values.Length; t++)
        {
            var tiltGain = 1.2 + 0.25 * DemoWeather.SolarSeason(axis[t]);
            var tilted = irradiance[t] * tiltGain * (1 + 0.06 * error[t]);
            var cellTemperature = air[t] + 0.03 * tilted;
            var heatFactor = 1 - 0.004 * (cellTemperature - 25);
            var capacityFactor = Math.Clamp(0.85e-3 * tilted * heatFactor, 0, 1);
            values[t] = capacityFactor * capacity.At(axis.Middle(t));
        }
        return new(values, "pv", axis, Unit.Megawatt, DemoArea.Synthetic);
    }

    public static TimeSeries Load(Weather weather, LocalCalendar calendar)
    {
        const double BaseLoad = 0.76;
        var axis = weather.Axis;
        var air = weather.Mean(WeatherVariable.Temperature);
        var error = DemoRandom.Noise(axis.Count, DemoRandom.LoadError, memory: 12);

        var values = new double[axis.Count];
        for (var t = 0; t < values.Length; t++)
        {
            var local = calendar.ToLocal(axis.Middle(t));
            var activity = ShareAtWork(local, calendar) * DailyProfile(local.TimeOfDay.TotalHours);
            var heating = 0.008 * Math.Max(0, 14 - air[t]);
            var cooling = 0.01 * Math.Max(0, air[t] - 21);
            values[t] = BaseLoad + activity + heating + cooling + 0.02 * error[t];
        }
        return new(values, "load", axis, Unit.Ratio, DemoArea.Synthetic);
    }

    public static TimeSeries Other(string name, DemoSeries other, TimeSeries like, int stream)
    {
        var likeMean = like.Mean();
        var drift = DemoRandom.Noise(like.Axis.Count, stream, memory: 300);
        var limit = other.Capacity ?? double.MaxValue;

        var values = new double[like.Axis.Count];
        for (var t = 0; t < values.Length; t++)
        {
            var shape = other.Like is null ? 1 : like[t] / likeMean;
            values[t] = Math.Min(other.Mean * shape * (1 + 0.03 * drift[t]), limit);
        }
        return new(values, name, like.Axis, Unit.Megawatt, DemoArea.Synthetic);
    }

    // Turbines crowd in the north-west.
    private static double TurbineWeight(int site)
    {
        var (rowFromSouth, columnFromWest) = Math.DivRem(site, DemoArea.GridColumns);
        return Math.Pow(1 + rowFromSouth, 2) / (1 + columnFromWest);
    }

    private static double TurbineOutput(double capacity, double speed)
    {
        const double Availability = 0.95;
        const double Steepness = 0.7;
        const double SpeedAtHalfPower = 9;
        return capacity * Availability / (1 + Math.Exp(-Steepness * (speed - SpeedAtHalfPower)));
    }

    private static double ShareAtWork(DateTime local, LocalCalendar calendar)
    {
        if (calendar.IsHoliday(DateOnly.FromDateTime(local)) || local.DayOfWeek == DayOfWeek.Sunday)
            return 0.5;
        return local.DayOfWeek == DayOfWeek.Saturday ? 0.7 : 1;
    }

    private static double DailyProfile(double hour)
    {
        double Peak(double at, double width) => Math.Exp(-Math.Pow((hour - at) / width, 2));
        return 0.04 + 0.27 * Peak(at: 11, width: 4.5) + 0.25 * Peak(at: 19, width: 3.5);
    }
}
