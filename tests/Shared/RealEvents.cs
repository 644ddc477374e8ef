namespace Workbench.Tests;

/// <summary>A series with a real event in it, which cleaning must leave, and what it is held against.</summary>
internal sealed record RealEvent(TimeSeries Series, TimeSeries During, Weather Weather, LocalCalendar Calendar)
{
    /// <summary>The share of the event's energy that cleaning changes or drops.</summary>
    public double Harm()
    {
        var cleaned = Series.CheckAgainst(Weather, Calendar).Mended();
        var steps = Series.PresentSteps().Where(step => During[step] > 0).ToList();
        double Change(int step) => Math.Abs(double.IsNaN(cleaned[step]) ? Series[step] : cleaned[step] - Series[step]);

        var lostHours = steps.Count(step => double.IsNaN(cleaned[step])) / (double)steps.Count;
        return Math.Max(lostHours, steps.Sum(Change) / Math.Max(1e-9, steps.Sum(step => Series[step])));
    }
}

/// <summary>Puts into an area's series what really happens, although the weather or the calendar does not show it.</summary>
internal static class RealEvents
{
    /// <summary>By name: the series that each can happen to, and how it is made.</summary>
    public static Dictionary<string, (string[] Series, Func<Area, string, Random, RealEvent> Make)> All { get; } =
        new()
        {
            ["calm"] = (["wind"], (area, name, random) =>
                Dip(area, name, random, random.Next(4, 16), Between(random, 0.1, 0.35))
            ),
            ["storm with cut-out"] = (["wind"], (area, _, random) => Farm(area, random, isEvent: speed => speed > 25)),
            ["farm at its rating"] = (["wind"], (area, _, random) =>
                Farm(area, random, speed => speed is > 14 and < 25)
            ),
            ["fast growth"] = (["wind", "pv"], FastGrowth),
            ["growth in steps"] = (["wind", "pv"], GrowthInSteps),
            ["moving holiday"] = (["load"], MovingHoliday),
            ["lockdown"] = (["load"], (area, name, random) =>
                Dip(area, name, random, random.Next(35, 100), Between(random, 0.7, 0.9))
            ),
            ["another weekend"] = (["load"], AnotherWeekend),
        };

    private static double Between(Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    private static TimeSeries Observed(Area area, string name) => area.Series(name).Within(area.Weather.Axis).Trimmed();

    private static RealEvent Scaled(Area area, string name, Func<double, double> factorOnDay)
    {
        var series = Observed(area, name);
        double Factor(DateTime time) => factorOnDay((time - series.Axis.Start).TotalDays);

        var scaled = TimeSeries.Of(name, series.Axis, series.Unit, time => Factor(time) * series[time]);
        var during = TimeSeries.Of("during", series.Axis, Unit.Ratio, time => Factor(time) == 1 ? 0 : 1);
        return new(scaled, during, name == "load" ? area.HomeWeather : area.Weather, area.Calendar);
    }

    private static int Days(Area area, string name) => Observed(area, name).Axis.Count / 24;

    // It comes and goes at once, which is the hardest case.
    private static RealEvent Dip(Area area, string name, Random random, int days, double factor)
    {
        var first = random.Next(Days(area, name) / 3, Days(area, name) - days);
        return Scaled(area, name, day => day >= first && day < first + days ? factor : 1);
    }

    private static RealEvent FastGrowth(Area area, string name, Random random)
    {
        var days = Days(area, name);
        var times = random.GetItems([3.0, 10], 1)[0];
        var isLinear = random.Next(2) == 0;
        return Scaled(area, name, day => isLinear ? double.Lerp(1, times, day / days) : Math.Pow(times, day / days));
    }

    private static RealEvent GrowthInSteps(Area area, string name, Random random)
    {
        var days = Days(area, name);
        var steps = Enumerable
            .Range(0, random.Next(1, 5))
            .Select(_ => (Day: random.Next(30, days - 30), Factor: Between(random, 1.3, 2.5)))
            .ToList();
        return Scaled(area, name, day =>
            steps.Where(step => day >= step.Day).Aggregate(1.01, (size, step) => size * step.Factor)
        );
    }

    // Twelve moons after the last one, as a lunar New Year or the end of Ramadan.
    private static RealEvent MovingHoliday(Area area, string name, Random random)
    {
        var first = random.Next(20, 300);
        var length = random.Next(4, 15);
        var factor = Between(random, 0.55, 0.8);
        return Scaled(area, name, day => day >= first && (day - first) % 354 < length ? factor : 1);
    }

    // The load of the next day, so that Friday and Saturday are the weekend, and no holiday is known.
    private static RealEvent AnotherWeekend(Area area, string name, Random random)
    {
        var series = Observed(area, name).Shift(TimeSpan.FromDays(-1));
        return new(series, series.Map(_ => 1), area.HomeWeather, new(area.Calendar.TimeZone));
    }

    // One farm on a windy coast, whose own wind is the weather's, give or take a tenth.
    private static RealEvent Farm(Area area, Random random, Func<double, bool> isEvent)
    {
        var variable = WeatherVariable.WindSpeed(100);
        var inland = area.Weather.At(area.HomeWeather.Sites[0], variable);
        var coastal = inland * (9.5 / inland.Mean());
        var weather = Weather.From(SiteSet.Points(area.HomeWeather.Sites[0]), [variable], (_, _) => coastal);

        var error = 0.0;
        var speeds = coastal.Map(speed => speed * Math.Exp(error = 0.9 * error + 0.15 * (random.NextDouble() - 0.5)));
        var curve = PowerCurve.FromRating(3000, 100, cutOut: 25);
        var output = new TimeSeries(
            "wind",
            speeds.Axis,
            speeds.Values.Select(speed => Math.Round(curve.At(speed) / 30, 2)),
            Unit.Megawatt
        );
        return new(output, speeds.Map(speed => isEvent(speed) ? 1 : 0), weather, area.Calendar);
    }
}
