namespace Workbench;

internal enum ServiceName
{
    Cds,
    OpenMeteo,
    Entsoe,
    EnergyCharts,
}

/// <summary>Fetches the inputs of an area file that name a service, and says beforehand what each will take.</summary>
internal sealed class AreaServices(AreaFile entry, AreaInputs inputs, Func<Outline> bounds)
{
    private const int ChartsMegabytesPerYear = 5;

    private readonly Lazy<CdsClient> _cds = new(() => new());
    private readonly Lazy<EntsoeClient> _entsoe = new(() => new());
    private readonly Lazy<EnergyChartsClient> _charts = new(() => new());

    public static Source SourceOf(ServiceName service) =>
        service switch
        {
            ServiceName.Cds => CdsClient.Source,
            ServiceName.OpenMeteo => OpenMeteoClient.Source,
            ServiceName.Entsoe => EntsoeClient.Source,
            _ => EnergyChartsClient.Source,
        };

    public string Size(InputEntry input) =>
        input.Service switch
        {
            ServiceName.Cds => CdsSize(input),
            ServiceName.OpenMeteo => OpenMeteoClient.Size(Years(input).Count * Sites().Count),
            ServiceName.Entsoe => EntsoeSize(input),
            _ => ChartsSize(input),
        };

    public List<string> GridFiles(InputEntry input, CancellationToken cancellationToken) =>
        _cds.Value.Files(bounds(), Years(input), cancellationToken);

    public bool GivesWeather(InputEntry grid) => inputs.ServiceOf(grid) == ServiceName.OpenMeteo;

    public Weather WithinAskedYears(Weather weather)
    {
        var periods = entry.Inputs().Where(input => inputs.ServiceOf(input) == ServiceName.Cds).Select(Years).ToList();
        return periods.Count == 0 ? weather : weather.Years(periods.Min(years => years[0]), periods.Max(years => years[^1]));
    }

    public Weather Weather(InputEntry input, CancellationToken cancellationToken)
    {
        var sites = Sites();
        var years = Years(input);
        return new OpenMeteoClient().Fetch(sites, years[0], years[^1], cancellationToken);
    }

    public TimeSeries Series(InputEntry input, string? column, CancellationToken cancellationToken)
    {
        var zone = input.Zone ?? entry.Country;
        Require.That(
            zone is not null,
            $"The area '{entry.Name}' needs a country, or a zone for each input that comes from a service."
        );
        Require.That(
            column is not null,
            $"An input of the area '{entry.Name}' that comes from a service needs a column, "
                + "such as \"load\" or \"Wind Onshore\"."
        );
        switch (input.Service)
        {
            case ServiceName.Entsoe:
                var period = PeriodOf(input);
                return _entsoe.Value.Fetch(zone, column, period.From, period.Until, cancellationToken);
            case ServiceName.EnergyCharts:
                var years = Years(input);
                return _charts.Value.Fetch(zone, column, years[0], years[^1], cancellationToken);
            default:
                throw new WorkbenchException(
                    $"'{column}' cannot come from a weather service. Use entsoe or energy-charts."
                );
        }
    }

    private string CdsSize(InputEntry input)
    {
        var area = bounds();
        var years = Years(input);
        var size = CdsClient.Size(area, years.Count);
        var state = _cds.Value.IsCached(area, years) ? "it is in the cache" : "it needs your key in ~/.cdsapirc";
        return $"{size}; {state}";
    }

    private string EntsoeSize(InputEntry input)
    {
        var period = PeriodOf(input);
        return EntsoeClient.Size(period.From, period.Until);
    }

    private string ChartsSize(InputEntry input)
    {
        var years = Years(input).Count;
        return $"{years} requests to Energy-Charts, about {ChartsMegabytesPerYear * years} MB";
    }

    private SiteSet Sites() => SiteSet.Points(entry.Weather!.Sites.Select(site => site.ToSite()));

    private Period PeriodOf(InputEntry input)
    {
        var from = input.From ?? entry.Weather?.From;
        var until = input.Until ?? entry.Weather?.Until;
        if (from is null || until is null || from >= until)
        {
            throw new WorkbenchException(
                $"An input of the area '{entry.Name}' that comes from a service needs a from and a later until, "
                    + "as in \"from\": \"2019-01-01\"."
            );
        }
        return new(from.Value, until.Value);
    }

    private IReadOnlyList<int> Years(InputEntry input)
    {
        var period = PeriodOf(input);
        var lastMoment = period.Until.AddTicks(-1);
        return TimeAxis.Hourly(period.From.Year, lastMoment.Year).Years;
    }

    private sealed record Period(DateTime From, DateTime Until);
}
