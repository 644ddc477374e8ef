namespace Workbench;

/// <summary>Fetches hourly ERA5 for single places from Open-Meteo's archive. It needs no key, and is for non-commercial use.</summary>
/// <remarks>The service allows 10,000 calls a day, and a year at one place costs about 13. <c>OPEN_METEO_URL</c> names another server.</remarks>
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

    private readonly Service _service;

    /// <summary>A client for the public archive.</summary>
    public OpenMeteoClient()
        : this(Storage.Setting("OPEN_METEO_URL") ?? "https://archive-api.open-meteo.com", new()) { }

    internal OpenMeteoClient(string url, Pacer pacer) =>
        _service = new(
            "Open-Meteo",
            url,
            pacer,
            (600, TimeSpan.FromMinutes(1)),
            (5000, TimeAxis.Hour),
            (10_000, TimeSpan.FromDays(1))
        )
        {
            Pause = reason =>
                reason.Contains("Daily", StringComparison.OrdinalIgnoreCase) ? null
                : reason.Contains("Hourly", StringComparison.OrdinalIgnoreCase) ? TimeAxis.Hour
                : TimeSpan.FromMinutes(1),
        };

    /// <summary>Wind speed at 10 and 100 m, temperature, pressure and irradiance at the grid cell nearest to each site. It says the cost before it starts.</summary>
    public Weather Fetch(SiteSet sites, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var axis = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, 2100), lastYear);
        var parts = (
            from site in sites
            from year in axis.Years
            let query = FormattableString.Invariant(
                $"latitude={site.Latitude}&longitude={site.Longitude}&start_date={year}-01-01&end_date={year}-12-31&hourly={Variables}"
            ) + "&models=era5&wind_speed_unit=ms&cell_selection=nearest&elevation=nan&timeformat=unixtime"
            select (Site: site, Query: query, Path: _service.PathOf(query, ".json"), Until: TimeAxis.NewYear(year + 1))
        ).ToList();
        var missing = parts.FindAll(part => !Service.IsFinal(part.Path, part.Until));
        if (missing.Count > 0)
            Work.Notify($"Fetching {Size(missing.Count)}.");
        using (var work = new Work("Fetching from Open-Meteo", missing.Count, cancellationToken))
        {
            foreach (var part in missing)
            {
                var answer = _service.Send($"{_service.Root}/v1/archive?{part.Query}", work.Token, cost: Cost);
                if (!answer.Succeeded)
                    throw _service.Refusal(answer);
                OpenMeteoJson.Read("Open-Meteo's answer", answer.Text);
                Storage.WriteText(part.Path, answer.Text);
                work.Advance(1);
            }
        }

        var bySite = sites.ToDictionary(
            site => site,
            site =>
                PointWeather.Read(
                    [
                        .. parts
                            .Where(part => part.Site == site)
                            .Select(part => (TimeTable)FileFormats.Open(part.Path, new())),
                    ],
                    new()
                )
        );
        return Weather.From(sites, bySite[sites[0]].Variables, (variable, site) =>
            new(bySite[site].Mean(variable).On(axis).Data, variable.Name, axis, variable.Unit, new Provenance(Source))
        );
    }

    // A tenth of a call for each variable and fortnight.
    private static double Cost => Variables.Split(',').Length / 10.0 * 366 / 14;

    internal static string Size(int placeYears) =>
        FormattableString.Invariant(
            $"{placeYears:N0} years of single places from Open-Meteo: about {0.35 * placeYears:N0} MB, and {Cost * placeYears:N0} of the 10,000 calls that it allows a day"
        );
}
