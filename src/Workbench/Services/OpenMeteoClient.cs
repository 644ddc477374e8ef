namespace Workbench;

/// <summary>
/// Fetches hourly ERA5 for single places from Open-Meteo's archive. It needs no key, and is for non-commercial use.
/// </summary>
/// <remarks>
/// The service allows 10,000 calls a day, and a year at one place costs about 13. <c>OPEN_METEO_URL</c> names another
/// server.
/// </remarks>
public sealed class OpenMeteoClient
{
    internal static readonly Source Source = new(
        "ERA5 from Open-Meteo",
        "Open-Meteo (CC BY 4.0) and the Copernicus Climate Change Service"
    )
    {
        IsNonCommercial = true,
    };

    private const int CallsInDay = 10_000;
    private const string Variables =
        "wind_speed_10m,wind_speed_100m,temperature_2m,surface_pressure,shortwave_radiation";

    private static readonly TimeSpan AssumedTimePerRequest = TimeSpan.FromSeconds(1);
    private static readonly RateLimit[] Limits =
    [
        new(600, TimeSpan.FromMinutes(1)),
        new(5000, TimeAxis.Hour),
        new(CallsInDay, TimeSpan.FromDays(1)),
    ];

    private readonly Service _service;
    private readonly Pacer _pacer;

    /// <summary>A client for the public archive.</summary>
    public OpenMeteoClient()
        : this(Storage.Setting("OPEN_METEO_URL") ?? "https://archive-api.open-meteo.com", new()) { }

    internal OpenMeteoClient(string url, Pacer pacer)
    {
        _service = new("Open-Meteo", url, pacer, Limits) { Pause = PauseFor };
        _pacer = pacer;
    }

    /// <summary>
    /// Wind speed at 10 and 100 m, temperature, pressure and irradiance at the grid cell nearest to each site. It says
    /// the cost before it starts. Hours that the archive does not have yet are missing.
    /// </summary>
    public Weather Fetch(SiteSet sites, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var thisYear = _pacer.Now.Year;
        var axis = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, thisYear), lastYear);
        var years = axis.Years.Where(year => year <= thisYear).ToList();
        var missing = sites.Sum(site => years.Count(year => !File.Exists(PathOf(site, year))));
        if (missing > 0)
            Work.Notify($"Fetching {Size(missing)}.");

        using var work = new Work("Fetching from Open-Meteo", sites.Count * years.Count, cancellationToken);
        var bySite = sites.ToDictionary(site => site, site => Read(site, years, work));
        var variables = bySite.Values.SelectMany(parts => parts).SelectMany(part => part.Variables).Distinct();
        return Weather.From(sites, variables, (variable, site) => Join(bySite[site], variable, axis));
    }

    // A tenth of a call for each variable and fortnight.
    private static double CallsPerPlaceYear => Variables.Split(',').Length / 10.0 * 366 / 14;

    /// <summary>For how many places one day's allowance gives so many years.</summary>
    internal static int PlacesInOneDay(int years) => (int)(CallsInDay / (CallsPerPlaceYear * years));

    internal static string Size(int placeYears)
    {
        const double MegabytesPerPlaceYear = 0.35;
        var megabytes = MegabytesPerPlaceYear * placeYears;
        var calls = CallsPerPlaceYear * placeYears;
        var duration = Limits.Select(limit => limit.DelayOf(calls)).Append(placeYears * AssumedTimePerRequest).Max();
        return $"{placeYears:N0} years of single places from Open-Meteo: "
            + $"about {megabytes:N0} MB in {Roughly.Time(duration)}, "
            + $"and {calls:N0} of the 10,000 calls that it allows a day";
    }

    private static TimeSpan? PauseFor(string refusal)
    {
        if (refusal.Contains("Daily", StringComparison.OrdinalIgnoreCase))
            return null;
        return refusal.Contains("Hourly", StringComparison.OrdinalIgnoreCase) ? TimeAxis.Hour : TimeSpan.FromMinutes(1);
    }

    private static string Query(Site site, int year, DateTime lastDay) =>
        $"latitude={site.Latitude}&longitude={site.Longitude}"
        + $"&start_date={year}-01-01&end_date={lastDay:yyyy-MM-dd}&hourly={Variables}"
        + $"&models=era5&wind_speed_unit=ms&cell_selection=nearest&elevation=nan&timeformat=unixtime";

    /// <summary>An answer without the variables that are null throughout.</summary>
    private static RawTable Parse(string text)
    {
        var table = OpenMeteoJson.Read("Open-Meteo's answer", text);
        bool HasValue(RawColumn column) =>
            Enumerable.Range(0, table.Rows).Any(row => column.Number(row) is not double.NaN);
        return table with { Columns = [.. table.Columns.Where(HasValue)] };
    }

    private static Coverage CoverageOf(RawTable table)
    {
        // The first column holds the times.
        if (table.Columns.Count <= 1)
            return Coverage.None;
        var hasAllVariables = table.Columns.Count > Variables.Split(',').Length;
        return hasAllVariables ? Coverage.Whole : Coverage.Partial;
    }

    private static TimeSeries Join(List<Weather> years, WeatherVariable variable, TimeAxis axis)
    {
        var values = new double[axis.Count];
        Array.Fill(values, double.NaN);
        foreach (var year in years.Where(year => year.Has(variable)))
            year.Mean(variable).Data.CopyTo(values, axis.OffsetOf(year.Axis));
        return new(values, variable.Name, axis, variable.Unit, new Provenance(Source));
    }

    /// <summary>A site's weather in each of the years that has any.</summary>
    private List<Weather> Read(Site site, List<int> years, Work work)
    {
        var tables = years.ToDictionary(year => year, year => Ask(site, year, work));
        var emptyYears = years.FindAll(year => CoverageOf(tables[year]) == Coverage.None);
        if (emptyYears.Count > 0)
        {
            var lack = $"Open-Meteo has nothing for {site.Name} in {Names.Years(emptyYears)}. ";
            Require.That(emptyYears.Count < years.Count, lack + _service.Cache.AboutNoData);
            Work.Notify(lack + _service.Cache.AboutNoData);
        }

        var options = new ReadOptions();
        Weather WeatherOf(int year) =>
            PointWeather.Read([new TimeTable(tables[year], options)], options).InYearRange(year, year);
        return [.. years.Except(emptyYears).Select(WeatherOf)];
    }

    private string PathOf(Site site, int year) =>
        _service.Cache.PathOf(Query(site, year, TimeAxis.NewYear(year + 1)), ".json");

    private RawTable Ask(Site site, int year, Work work)
    {
        var newYear = TimeAxis.NewYear(year + 1);
        var part = new CachedPart<RawTable>(PathOf(site, year), newYear, Parse, CoverageOf);
        var table = _service.Cache.Get(part, Download, work.Token);
        work.Advance(1);
        return table;

        string Download(Persistence persistence)
        {
            // The next New Year's Day holds the irradiance of the last hour. A day after today is refused.
            var today = _pacer.Now.Date;
            var query = Query(site, year, lastDay: newYear < today ? newYear : today);
            var call = new Call($"{_service.Root}/v1/archive?{query}", persistence) { Cost = CallsPerPlaceYear };
            var answer = _service.Send(call, work.Token);
            return answer.Succeeded ? answer.Text : throw _service.Refusal(answer);
        }
    }
}
