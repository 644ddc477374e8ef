namespace Workbench;

/// <summary>Describes a built-in country's weather: regional means, five cells for forty years, or a service's places.</summary>
internal sealed class CountryWeather(Country country)
{
    private const int PlacesInCountry = 12;

    private static readonly SiteEntry[] Cities =
    [
        new("Berlin", 52.5, 13.5, "berlin") { Dataset = "berlin-era5" },
        new("Brest", 48.5, -4.5, "brest"),
        new("London", 51.5, -0.25, "london"),
        new("Marseille", 43.25, 5.5, "marseille"),
        new("Paris", 48.75, 2.25, "paris"),
    ];

    public static YearRange CityYears { get; } = new(1980, 2019);

    /// <summary>ERA5 as means over the regions of the country and of its neighbours.</summary>
    public WeatherEntry Regions(int firstYear)
    {
        static InputEntry Variable(string column, string unit, Stamp stamp) =>
            new("{file}.feather")
            {
                Dataset = "europe-weather",
                Column = column + "{suffix}",
                Read = new()
                {
                    Unit = unit,
                    TimeZone = "UTC",
                    Stamp = stamp,
                },
            };

        return new()
        {
            Regions = true,
            From = TimeAxis.NewYear(firstYear),
            Sites = [.. country.Neighbours.Prepend(country).SelectMany(RegionsOf)],
            Variables = new Dictionary<string, InputEntry>
            {
                ["wind-speed-10"] = Variable("ws10", "m/s", Stamp.Instant),
                ["wind-speed-100"] = Variable("ws100", "m/s", Stamp.Instant),
                ["temperature"] = Variable("t2m", "degC", Stamp.Instant),
                ["irradiance"] = Variable("ssrd", "W/m2", Stamp.End),
            },
        };
    }

    /// <summary>ERA5 in five cells, and Renewables.ninja's output where the sample has forty years of it.</summary>
    public WeatherEntry FiveCities()
    {
        static InputEntry Variable(string name, Stamp stamp) =>
            new($"{{file}}/{name}.nc")
            {
                Dataset = "era5-cities",
                Column = name,
                Read = new() { Stamp = stamp },
            };

        return new()
        {
            Sites = Cities,
            Until = TimeAxis.NewYear(CityYears.Last + 1),
            Variables = new Dictionary<string, InputEntry>
            {
                ["wind-u-10"] = Variable("u10", Stamp.Instant),
                ["wind-v-10"] = Variable("v10", Stamp.Instant),
                ["temperature"] = Variable("t2m", Stamp.Instant),
                ["irradiance"] = Variable("ssrd", Stamp.End),
            },
            Modelled = country.LongNinja is { } dataset ? Ninja(dataset) : [],
        };
    }

    /// <summary>ERA5 from Open-Meteo, at as many places as one day's allowance gives: the country's own first.</summary>
    public WeatherEntry FromService(YearRange years)
    {
        var places = OpenMeteoClient.PlacesInOneDay(years.Count);
        var atHome = Math.Min(PlacesInCountry, places);
        var abroad = country.Neighbours.SelectMany(RegionsOf).ToList();
        var nearest = abroad.OrderBy(DistanceFromMiddle).Take(places - atHome);

        return new()
        {
            Grid = new() { Service = ServiceName.OpenMeteo },
            Spread = atHome,
            Sites = [.. abroad.Intersect(nearest).Select(site => site with { Border = null })],
            From = TimeAxis.NewYear(years.First),
            Until = TimeAxis.NewYear(years.Last + 1),
        };
    }

    public static InputEntry BorderOf(string nutsCode, int level, double[] box)
    {
        const double MarginDegrees = 0.2;
        return new($"*_LEVL_{level}.geojson")
        {
            Dataset = "europe-outlines",
            Box = [box[0] - MarginDegrees, box[1] - MarginDegrees, box[2] + MarginDegrees, box[3] + MarginDegrees],
            Read = new() { Where = new Dictionary<string, string> { ["NUTS_ID"] = nutsCode } },
        };
    }

    private static Dictionary<string, InputEntry> Ninja(string dataset)
    {
        InputEntry Output(string technology) =>
            new($"CF_{technology}.csv")
            {
                Dataset = dataset,
                YearColumns = true,
                Read = new() { Unit = "capacity factor" },
            };

        return new()
        {
            ["wind"] = Output("onshore"),
            ["wind-offshore"] = Output("offshore"),
            ["pv"] = Output("PV"),
        };
    }

    private static IEnumerable<SiteEntry> RegionsOf(Country of) =>
        of.Regions.Select(region =>
        {
            // A file of one national mean has no suffix on its columns.
            var isNational = of.Regions.Count == 1;
            var level = isNational ? 0 : 1;
            var suffix = isNational ? "" : $"_{region.Key}";
            return new SiteEntry(region.Key, region.Value[0], region.Value[1], $"{of.Code}-NUTS{level}", suffix)
            {
                Border = BorderOf(region.Key, level, of.Box),
            };
        });

    private double DistanceFromMiddle(SiteEntry site) =>
        site.ToSite().KilometresTo(country.Middle(0), country.Middle(1));
}
