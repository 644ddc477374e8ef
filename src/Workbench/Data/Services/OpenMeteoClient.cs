using System.Globalization;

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

    private const string Variables =
        "wind_speed_10m,wind_speed_100m,temperature_2m,surface_pressure,shortwave_radiation";

    private static readonly RateLimit[] Limits =
    [
        new(600, TimeSpan.FromMinutes(1)),
        new(5000, TimeAxis.Hour),
        new(10_000, TimeSpan.FromDays(1)),
    ];

    private readonly Service _service;

    /// <summary>A client for the public archive.</summary>
    public OpenMeteoClient()
        : this(Storage.Setting("OPEN_METEO_URL") ?? "https://archive-api.open-meteo.com", new()) { }

    internal OpenMeteoClient(string url, Pacer pacer) =>
        _service = new("Open-Meteo", url, pacer, Limits) { Pause = PauseFor };

    /// <summary>
    /// Wind speed at 10 and 100 m, temperature, pressure and irradiance at the grid cell nearest to each site. It says
    /// the cost before it starts.
    /// </summary>
    public Weather Fetch(SiteSet sites, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var axis = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, 2100), lastYear);
        var parts = new List<PlaceYear>();
        foreach (var site in sites)
            parts.AddRange(axis.Years.Select(year => PartFor(site, year)));
        Download(parts.FindAll(part => !Service.IsFinal(part.Path, part.Until)), cancellationToken);

        var bySite = sites.ToDictionary(site => site, site => Read(parts.Where(part => part.Site == site)));
        return Weather.From(sites, bySite[sites[0]].Variables, (variable, site) =>
        {
            var values = bySite[site].Mean(variable).On(axis).Data;
            return new(values, variable.Name, axis, variable.Unit, new Provenance(Source));
        });
    }

    // A tenth of a call for each variable and fortnight.
    private static double CallsPerPlaceYear => Variables.Split(',').Length / 10.0 * 366 / 14;

    internal static string Size(int placeYears)
    {
        const double MegabytesPerPlaceYear = 0.35;
        var megabytes = MegabytesPerPlaceYear * placeYears;
        var calls = CallsPerPlaceYear * placeYears;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{placeYears:N0} years of single places from Open-Meteo: "
                + $"about {megabytes:N0} MB, and {calls:N0} of the 10,000 calls that it allows a day"
        );
    }

    private static TimeSpan? PauseFor(string refusal)
    {
        if (refusal.Contains("Daily", StringComparison.OrdinalIgnoreCase))
            return null;
        return refusal.Contains("Hourly", StringComparison.OrdinalIgnoreCase) ? TimeAxis.Hour : TimeSpan.FromMinutes(1);
    }

    private static Weather Read(IEnumerable<PlaceYear> years)
    {
        var options = new ReadOptions();
        var tables = years.Select(year => (TimeTable)FileFormats.Open(year.Path, options));
        return PointWeather.Read([.. tables], options);
    }

    private PlaceYear PartFor(Site site, int year)
    {
        var query = string.Create(
            CultureInfo.InvariantCulture,
            $"latitude={site.Latitude}&longitude={site.Longitude}"
                + $"&start_date={year}-01-01&end_date={year}-12-31&hourly={Variables}"
                + $"&models=era5&wind_speed_unit=ms&cell_selection=nearest&elevation=nan&timeformat=unixtime"
        );
        return new(site, query, _service.PathOf(query, ".json"), TimeAxis.NewYear(year + 1));
    }

    private void Download(List<PlaceYear> parts, CancellationToken cancellationToken)
    {
        if (parts.Count > 0)
            Work.Notify($"Fetching {Size(parts.Count)}.");
        using var work = new Work("Fetching from Open-Meteo", parts.Count, cancellationToken);
        foreach (var part in parts)
        {
            var answer = _service.Send($"{_service.Root}/v1/archive?{part.Query}", work.Token, cost: CallsPerPlaceYear);
            if (!answer.Succeeded)
                throw _service.Refusal(answer);
            // Only an answer that can be read goes into the cache.
            _ = OpenMeteoJson.Read("Open-Meteo's answer", answer.Text);
            Storage.WriteText(part.Path, answer.Text);
            work.Advance(1);
        }
    }

    private sealed record PlaceYear(Site Site, string Query, string Path, DateTime Until);
}
