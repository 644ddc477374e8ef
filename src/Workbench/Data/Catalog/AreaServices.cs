namespace Workbench;

internal enum ServiceName
{
    Cds,
    OpenMeteo,
    Entsoe,
    EnergyCharts,
}

/// <summary>Fetches the inputs of an area file that name a service, and says beforehand what each will take.</summary>
internal sealed class AreaServices(AreaFile entry, Func<Outline> bounds)
{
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
            ServiceName.Cds =>
                $"{CdsClient.Size(bounds(), Years(input).Count)}; {(_cds.Value.IsCached(bounds(), Years(input)) ? "it is in the cache" : "it needs your key in ~/.cdsapirc")}",
            ServiceName.OpenMeteo => OpenMeteoClient.Size(Years(input).Count * Sites().Count),
            ServiceName.Entsoe => EntsoeClient.Size(Period(input).From, Period(input).Until),
            _ => $"{Years(input).Count} requests to Energy-Charts, about {5 * Years(input).Count} MB",
        };

    public List<string> GridFiles(InputEntry input, CancellationToken cancellationToken) =>
        _cds.Value.Files(bounds(), Years(input), cancellationToken);

    public Weather Points(InputEntry input, CancellationToken cancellationToken) =>
        new OpenMeteoClient().Fetch(Sites(), Years(input)[0], Years(input)[^1], cancellationToken);

    public TimeSeries Series(InputEntry input, string? column, CancellationToken cancellationToken)
    {
        var zone = input.Zone
            ?? entry.Country
            ?? throw new WorkbenchException(
                $"The area '{entry.Name}' needs a country, or a zone for each input that comes from a service."
            );
        Require.That(
            column is not null,
            $"An input of the area '{entry.Name}' that comes from a service needs a column, such as \"load\" or \"Wind Onshore\"."
        );
        return input.Service switch
        {
            ServiceName.Entsoe => _entsoe.Value.Fetch(
                zone,
                column,
                Period(input).From,
                Period(input).Until,
                cancellationToken
            ),
            ServiceName.EnergyCharts => _charts.Value.Fetch(
                zone,
                column,
                Years(input)[0],
                Years(input)[^1],
                cancellationToken
            ),
            _ => throw new WorkbenchException(
                $"'{column}' cannot come from a weather service. Use entsoe or energy-charts."
            ),
        };
    }

    private SiteSet Sites() =>
        SiteSet.Points(entry.Weather!.Sites.Select(site => new Site(site.Name, site.Latitude, site.Longitude)));

    private (DateTime From, DateTime Until) Period(InputEntry input) =>
        (input.From ?? entry.Weather?.From, input.Until ?? entry.Weather?.Until) is ({ } from, { } until)
        && from < until
            ? (from, until)
            : throw new WorkbenchException(
                $"An input of the area '{entry.Name}' that comes from a service needs a from and a later until, as in \"from\": \"2019-01-01\"."
            );

    private IReadOnlyList<int> Years(InputEntry input) =>
        TimeAxis.Hourly(Period(input).From.Year, Period(input).Until.AddTicks(-1).Year).Years;
}
