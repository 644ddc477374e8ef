namespace Workbench;

/// <summary>
/// Describes a built-in country as an area file would: on the sample, or on services that need no key.
/// </summary>
internal sealed class CountryArea(Country country)
{
    public const int FirstYear = 2015;
    private const int LastSampleYear = 2018;
    private const int PecdYear = 2016;

    private static readonly ReadOptions MegawattsInUtc = new() { Unit = "MW", TimeZone = "UTC" };

    private readonly CountryFleet _fleet = new(country);
    private readonly CountryWeather _weather = new(country);

    private string NeighbourNames => Names.List(country.Neighbours.Select(neighbour => neighbour.Code));

    public AreaFile Sample() =>
        Common() with
        {
            Notes = [.. SampleNotes()],
            Weather = _weather.Regions(FirstYear),
            LongWeather = country.HasLongWeather ? _weather.FiveCities() : null,
            Series = SampleSeries(),
            Neighbours = [.. country.NearestWithOutput.Select(neighbour => neighbour.Code)],
        };

    public AreaFile Full(int lastYear, int firstWeatherYear = FirstYear)
    {
        var weather = _weather.FromService(new(Math.Min(firstWeatherYear, FirstYear), lastYear));
        var fromCharts = new InputEntry
        {
            Service = ServiceName.EnergyCharts,
            From = TimeAxis.NewYear(FirstYear),
            Until = country.LastFullYear is { } last ? TimeAxis.NewYear(Math.Min(last, lastYear) + 1) : null,
        };
        SeriesEntry Fetched(string column, CapacityEntry? capacity = null) =>
            new([fromCharts with { Column = column }], capacity);

        var series = new Dictionary<string, SeriesEntry>
        {
            ["wind"] = Fetched("Wind onshore", _fleet.Onshore),
            ["pv"] = Fetched("Solar", _fleet.Pv) with { Optional = true },
            ["load"] = Fetched("Load"),
        };
        if (country.HasOffshore)
            series["wind-offshore"] = Fetched("Wind offshore", _fleet.Offshore) with { Optional = true };

        return Common() with
        {
            Notes =
            [
                $"The weather is ERA5 through Open-Meteo, at {weather.Spread} places spread over the country, "
                    + $"and in the middle of {weather.Sites.Count} of its neighbours' regions.",
                "Output and load are as Energy-Charts has them, faults included. Wind is onshore.",
                .. country.LastFullYear is null
                    ? []
                    : new[]
                    {
                        $"They end with {country.LastFullYear}. Later years there appear to be of a small part alone.",
                    },
            ],
            Weather = weather,
            Series = series,
        };
    }

    private static InputEntry InSampleYears(string dataset, string file, string? column, ReadOptions read) =>
        new(file)
        {
            Dataset = dataset,
            Column = column,
            Read = read,
            From = TimeAxis.NewYear(FirstYear),
            Until = TimeAxis.NewYear(LastSampleYear + 1),
        };

    private AreaFile Common() =>
        new(AreaFile.CurrentVersion, country.Code, country.TimeZone)
        {
            Title = country.Title,
            Country = country.Code,
            Aliases = country.HasOffshore ? new Dictionary<string, string> { ["wind-onshore"] = "wind" } : [],
            Tables = new Dictionary<string, InputEntry> { ["farms"] = _fleet.Farms },
            Outline = CountryWeather.BorderOf(country.NutsCode, level: 0, country.Box),
            Demo = new(
                South: country.Box[0],
                West: country.Box[1],
                North: country.Box[2],
                East: country.Box[3],
                Load: country.Demo[0],
                Wind: country.Demo[1],
                Pv: country.Demo[2]
            ),
        };

    private IEnumerable<string> SampleNotes()
    {
        yield return "The weather is ERA5 as means over countries or large regions, with wind speeds and no "
            + $"components. It includes the neighbours': {NeighbourNames}.";
        yield return "Output and load are as the operators reported them, faults included. Wind is onshore.";
        if (!country.HasPv)
            yield return "The sample has no PV output for this country.";
        if (country.InPecd)
            yield return "The pecd series are modelled by ENTSO-E, for the fleet of 2025 in the weather of 2016.";
        if (country.HasNinja)
            yield return "The ninja series is modelled by Renewables.ninja, for non-commercial use.";
    }

    private Dictionary<string, SeriesEntry> SampleSeries()
    {
        var series = new Dictionary<string, SeriesEntry>
        {
            ["wind"] = new([.. Output("wind_onshore", "Wind Onshore")], _fleet.Onshore),
        };
        if (country.HasPv)
            series["pv"] = new([.. Output("solar", "Solar")], _fleet.Pv);
        series["load"] = new([.. Load()]);
        if (country.HasOffshore)
            series["wind-offshore"] = new([.. Output(inOpsd: null, "Wind Offshore")], _fleet.Offshore);
        if (country.InPecd)
        {
            series["pecd/wind"] = new([Pecd("wind_onshore")]);
            series["pecd/pv"] = new([Pecd("solar_pv")]);
        }
        if (country.HasNinja)
        {
            var read = new ReadOptions { Unit = "capacity factor", TimeZone = "UTC" };
            series["ninja-onshore"] = new([InSampleYears("germany-ninja", "onshore_CU.csv", country.NutsCode, read)]);
        }
        return series;
    }

    // Where both have a value, ENTSO-E's later download counts.
    private IEnumerable<InputEntry> Output(string? inOpsd, string inEntsoe)
    {
        foreach (var year in country.EntsoeYears)
        {
            var file = $"{year}_{country.Code}_gen_entsoe.parquet";
            var byStarts = new ReadOptions { Unit = "MW", Stamp = Stamp.Start };
            yield return InSampleYears("europe-generation-entsoe", file, inEntsoe, byStarts);
        }

        if (country.InOpsd && inOpsd is not null)
            yield return InSampleYears("europe-generation-opsd", $"{country.Code}_{inOpsd}_*", "Value", MegawattsInUtc);
    }

    // Of its weather years, only this one has observations. Its dates always say 1900, and run on through 29 February.
    // Its PV is half an hour off the observed hours either way, so its values are instants.
    private InputEntry Pecd(string technology) =>
        new($"capa_factor_{technology}_2025_{country.Title.ToLowerInvariant()}.csv")
        {
            Dataset = "pecd-6-years",
            Column = "value",
            StartsAt = TimeAxis.NewYear(PecdYear),
            Read = new()
            {
                Unit = "capacity factor",
                TimeZone = "UTC",
                TimeColumn = "date",
                Stamp = Stamp.Instant,
                Where = new Dictionary<string, string> { ["climatic_year"] = $"{PecdYear}" },
            },
        };

    private IEnumerable<InputEntry> Load()
    {
        foreach (var part in (string[])["train", "test"])
        {
            var read = MegawattsInUtc with { HeaderFile = "MHL_name.csv", TimeFile = $"MHL_{part}_date.csv" };
            yield return InSampleYears("europe-load", $"MHL_{part}.csv", country.Code, read);
        }

        yield return InSampleYears("europe-load-2015", "electricity_demand.csv", country.LoadColumn, MegawattsInUtc);
    }
}
