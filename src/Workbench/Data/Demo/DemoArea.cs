namespace Workbench;

/// <summary>The synthetic stand-in for an area: 42 years of weather, and output and load that follow it for the last three.</summary>
internal static class DemoArea
{
    public static readonly Provenance Synthetic = new(
        new Source("Demo data", "Seeded synthetic data, made by the workbench") { IsSynthetic = true }
    );

    private const int FirstYear = 1980,
        FirstObserved = 2019,
        LastYear = 2021;

    public static Area Create(AreaFile entry, string? reason)
    {
        var size = entry.Demo
            ?? throw new WorkbenchException(
                $"The area '{entry.Name}' describes no demo data. Open it on its real data."
            );
        var sites = SiteSet.Grid(Spread(size.South, size.North, 3), Spread(size.West, size.East, 4));
        var weather = new Lazy<Weather>(() =>
            DemoWeather.Create(sites, TimeAxis.Hourly(FirstYear, LastYear), Synthetic)
        );
        var calendar = new LocalCalendar(entry.TimeZone, entry.Country, entry.Holidays);
        Weather Observed() => weather.Value.Years(FirstObserved, LastYear);

        // PV doubles in uneven monthly steps, so that the resolution of its capacity matters.
        var random = new Rng(2023, 90);
        var growth = Enumerable.Range(0, 36).Select(_ => Math.Pow(random.NextDouble(), 3)).ToArray();
        var pv = new Capacity(
            Enumerable
                .Range(0, 37)
                .Select(month =>
                    (
                        TimeAxis.NewYear(FirstObserved).AddMonths(month),
                        size.Pv * (1 + growth.Take(month).Sum() / growth.Sum()) / 2
                    )
                ),
            Synthetic
        );

        string[] notes =
        [
            "All of this data is synthetic: it shows the method and reproduces nothing.",
            .. reason is null ? [] : new[] { $"The sample data could not be had. {reason}" },
        ];
        var area = new Area(entry with { Notes = notes }, DataKind.Demo, Synthetic)
        {
            LazyWeather = weather,
            LazyOutline = new(() =>
                new(
                    entry.Title ?? entry.Name,
                    Outline.Box("", size.South, size.West, size.North, size.East).Shape,
                    Synthetic
                )
            ),
            LazySeries = new()
            {
                ["wind"] = new(() => Wind(Observed()).ToMegawatts(size.Wind)),
                ["pv"] = new(() => Pv(Observed(), pv)),
                ["load"] = new(() => Load(Observed(), calendar).ToMegawatts(size.Load)),
            },
            LazyZones = new([.. entry.Zones.Select(zone => new Zone(zone.Centre()))]),
            LazyTables = entry.Tables.ContainsKey("turbines") ? new() { ["turbines"] = new(() => Turbines(size)) } : [],
            LazyCapacities = new() { ["wind"] = new(Capacity.Constant(size.Wind)), ["pv"] = new(pv) },
        };
        foreach (var (index, (name, other)) in (size.Others ?? new Dictionary<string, DemoSeries>()).Index())
        {
            var like = area.LazySeries[other.Like ?? "load"];
            area.LazySeries[name] = new(() => Other(name, other, like.Value, 100 + index));
            if (other.Capacity is { } megawatts)
                area.LazyCapacities[name] = new(Capacity.Constant(megawatts));
        }
        return area;
    }

    private static IEnumerable<double> Spread(double low, double high, int count) =>
        Enumerable.Range(0, count).Select(i => Math.Round(double.Lerp(low, high, i / (count - 1.0)), 2));

    private static TimeSeries Other(string name, DemoSeries other, TimeSeries like, int stream)
    {
        var (mean, drift) = (like.Mean(), DemoWeather.Noise(like.Axis.Count, stream, 300));
        return new(
            name,
            like.Axis,
            drift.Select(
                (off, t) =>
                    Math.Min(
                        other.Mean * (other.Like is null ? 1 : like[t] / mean) * (1 + 0.03 * off),
                        other.Capacity ?? double.MaxValue
                    )
            ),
            Unit.Megawatt,
            Synthetic
        );
    }

    private static Table Turbines(DemoEntry size)
    {
        var random = new Rng(2023, 94);
        return new(
            "Demo turbines",
            ["latitude", "longitude", "rating kW", "rotor diameter", "hub height", "count"],
            Enumerable
                .Range(0, 200)
                .Select(_ =>
                    new object[]
                    {
                        double.Lerp(size.North, size.South, Math.Pow(random.NextDouble(), 2)),
                        double.Lerp(size.West, size.East, Math.Pow(random.NextDouble(), 2)),
                        2000,
                        80 + 10 * random.Next(3),
                        80 + 20 * random.Next(3),
                        size.Wind / 400,
                    }
                ),
            Synthetic
        );
    }

    // Turbines crowd in the north-west, and feel a wind that the weather data knows only roughly.
    private static TimeSeries Wind(Weather weather)
    {
        var (speeds, error) = (
            weather.Field(WeatherVariable.WindSpeed(100)),
            DemoWeather.Noise(weather.Axis.Count, 91, 5)
        );
        var weights = weather.Sites.Select((_, s) => Math.Pow(1 + s / 4, 2) / (1 + s % 4)).ToArray();
        var total = weights.Sum();
        return new(
            "wind",
            weather.Axis,
            error.Select(
                (off, t) =>
                    weights
                        .Select(
                            (weight, s) => weight * 0.95 / (1 + Math.Exp(-0.7 * (speeds[s][t] * (1 + 0.1 * off) - 9)))
                        )
                        .Sum() / total
            ),
            Unit.CapacityFactor,
            Synthetic
        );
    }

    private static TimeSeries Pv(Weather weather, Capacity capacity)
    {
        var (sun, air, error) = (
            weather.Mean(WeatherVariable.Irradiance),
            weather.Mean(WeatherVariable.Temperature),
            DemoWeather.Noise(weather.Axis.Count, 92, 4)
        );
        return new(
            "pv",
            weather.Axis,
            error.Select(
                (off, t) =>
                {
                    var tilted =
                        sun[t]
                        * (1.2 + 0.25 * double.CosPi(2 * (weather.Axis[t].DayOfYear + 10) / 365.25))
                        * (1 + 0.06 * off);
                    return Math.Clamp(0.85e-3 * tilted * (1 - 0.004 * (air[t] + 0.03 * tilted - 25)), 0, 1)
                        * capacity.At(weather.Axis.Middle(t));
                }
            ),
            Unit.Megawatt,
            Synthetic
        );
    }

    private static TimeSeries Load(Weather weather, LocalCalendar calendar)
    {
        var (air, error) = (weather.Mean(WeatherVariable.Temperature), DemoWeather.Noise(weather.Axis.Count, 93, 12));
        return new(
            "load",
            weather.Axis,
            error.Select(
                (off, t) =>
                {
                    var local = calendar.ToLocal(weather.Axis.Middle(t));
                    double Peak(double hour, double width) =>
                        Math.Exp(-Math.Pow((local.TimeOfDay.TotalHours - hour) / width, 2));
                    var work =
                        calendar.IsHoliday(DateOnly.FromDateTime(local)) || local.DayOfWeek == DayOfWeek.Sunday ? 0.5
                        : local.DayOfWeek == DayOfWeek.Saturday ? 0.7
                        : 1;
                    return 0.76
                        + work * (0.04 + 0.27 * Peak(11, 4.5) + 0.25 * Peak(19, 3.5))
                        + 0.008 * Math.Max(0, 14 - air[t])
                        + 0.01 * Math.Max(0, air[t] - 21)
                        + 0.02 * off;
                }
            ),
            Unit.Ratio,
            Synthetic
        );
    }
}
