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
    private readonly Lazy<CdsClient> _cds = new(() => new());
    private readonly Lazy<EntsoeClient> _entsoe = new(() => new());
    private readonly Lazy<EnergyChartsClient> _charts = new(() => new());
    private bool _areKeysChecked;

    /// <summary>The jobs that the cache still needs from the Climate Data Store.</summary>
    public int CdsJobs =>
        InputsFrom(ServiceName.Cds).SelectMany(input => CdsOrderFor(input).Missing()).Distinct().Count();

    // Variables that the area file names are picked from the files of a grid.
    private bool NamesVariables => entry.Weather is { Variables.Count: > 0 };

    private bool WantsSites =>
        entry.Weather is { Box: null, InsideOutline: false } and ({ Sites.Count: > 0 } or { Spread: > 0 })
        && !NamesVariables;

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
            ServiceName.OpenMeteo => OpenMeteoClient.Size(PeriodOf(input).Years * Sites().Count),
            ServiceName.Entsoe => EntsoeClient.Size(PeriodOf(input).From, PeriodOf(input).Until),
            _ => EnergyChartsClient.Size(PeriodOf(input).Years),
        };

    /// <summary>Whether a service gives the weather as a whole, and not as files to pick variables from.</summary>
    public bool GivesWeather(InputEntry grid) =>
        inputs.ServiceOf(grid) switch
        {
            ServiceName.OpenMeteo => true,
            ServiceName.Cds => !NamesVariables,
            _ => false,
        };

    public Weather Weather(InputEntry grid, CancellationToken cancellationToken)
    {
        CheckKeys(cancellationToken);
        var period = PeriodOf(grid);
        if (grid.Service == ServiceName.OpenMeteo)
            return new OpenMeteoClient().Fetch(Sites(), period.FirstYear, period.LastYear, cancellationToken);
        if (WantsSites)
            return _cds.Value.FetchAt(Sites(), period.FirstYear, period.LastYear, cancellationToken);
        return _cds.Value.Fetch(bounds(), period.FirstYear, period.LastYear, cancellationToken);
    }

    public List<string> GridFiles(InputEntry input, CancellationToken cancellationToken)
    {
        CheckKeys(cancellationToken);
        var order = GridOrderFor(input);
        _cds.Value.Complete(order, cancellationToken);
        return order.Files();
    }

    /// <summary>Weather without the neighbouring years that <see cref="GridFiles"/> may bring along.</summary>
    public Weather WithinAskedYears(Weather weather)
    {
        var periods = InputsFrom(ServiceName.Cds).Select(PeriodOf).ToList();
        if (periods.Count == 0)
            return weather;
        return weather.InYearRange(periods.Min(period => period.FirstYear), periods.Max(period => period.LastYear));
    }

    public TimeSeries Series(InputEntry input, string? column, CancellationToken cancellationToken)
    {
        var series = SeriesName(column);
        Require.That(
            input.Service is ServiceName.Entsoe or ServiceName.EnergyCharts,
            $"'{series}' cannot come from a weather service. Use entsoe or energy-charts."
        );
        var zone = ZoneOf(input);
        var period = PeriodOf(input);
        CheckKeys(cancellationToken);
        return input.Service == ServiceName.Entsoe
            ? _entsoe.Value.Fetch(zone, series, period.From, period.Until, cancellationToken)
            : _charts.Value.Fetch(zone, series, period.FirstYear, period.LastYear, cancellationToken);
    }

    /// <summary>False only if the input is to come from Energy-Charts, which has nothing of it.</summary>
    public bool Has(InputEntry input, CancellationToken cancellationToken)
    {
        if (inputs.ServiceOf(input) != ServiceName.EnergyCharts)
            return true;
        var period = PeriodOf(input);
        return _charts.Value.Has(
            ZoneOf(input),
            SeriesName(input.Column),
            period.FirstYear,
            period.LastYear,
            cancellationToken
        );
    }

    /// <summary>
    /// Checks the keys for all that the area still needs, so that days of one download do not end at another's key.
    /// </summary>
    private void CheckKeys(CancellationToken cancellationToken)
    {
        if (_areKeysChecked)
            return;

        var needsCds = CdsJobs > 0;
        var firstOfEntsoe = FirstMissingOfEntsoe();
        var lacks = new List<string>();
        if (needsCds && !_cds.Value.HasKey)
            lacks.Add($"{CdsOrderFor(InputsFrom(ServiceName.Cds).First()).Describe()}. {CdsClient.LacksKey}");
        if (firstOfEntsoe is not null && !_entsoe.Value.HasKey)
            lacks.Add(EntsoeClient.LacksKey);
        Require.That(
            lacks.Count == 0,
            $"Nothing was sent for the area '{entry.Name}', since a key is missing.\n{string.Join('\n', lacks)}"
        );

        // ENTSO-E has no way to try a token but a real request, whose answer is needed anyway.
        if (needsCds)
            _cds.Value.VerifyKey(cancellationToken);
        if (firstOfEntsoe is not null)
            _entsoe.Value.Periods(firstOfEntsoe, cancellationToken);
        _areKeysChecked = true;
    }

    private EntsoeClient.Request? FirstMissingOfEntsoe()
    {
        foreach (var input in InputsFrom(ServiceName.Entsoe))
        {
            var period = PeriodOf(input);
            foreach (var series in input.SummedColumns().Select(SeriesName))
            {
                if (_entsoe.Value.FirstMissing(ZoneOf(input), series, period.From, period.Until) is { } request)
                    return request;
            }
        }
        return null;
    }

    private IEnumerable<InputEntry> InputsFrom(ServiceName service) =>
        entry.Inputs().Where(input => inputs.ServiceOf(input) == service);

    private CdsOrder CdsOrderFor(InputEntry input)
    {
        var period = PeriodOf(input);
        if (NamesVariables)
            return GridOrderFor(input);
        if (WantsSites)
            return _cds.Value.OrderFor(Sites(), period.FirstYear, period.LastYear);
        return _cds.Value.OrderFor(bounds(), period.FirstYear, period.LastYear);
    }

    private CdsGridOrder GridOrderFor(InputEntry input)
    {
        var period = PeriodOf(input);
        return _cds.Value.GridOrderFor(CdsBox.Around(bounds()), period.FirstYear, period.LastYear);
    }

    private string CdsSize(InputEntry input)
    {
        var order = CdsOrderFor(input);
        return order.Missing().Count == 0 ? order.Describe() : $"{order.Describe()}; it needs your key in ~/.cdsapirc";
    }

    private SiteSet Sites()
    {
        var weather = entry.Weather!;
        var spread = weather.Spread > 0 ? SpreadSites.Over(bounds(), weather.Spread) : [];
        return SiteSet.Points(spread.Concat(weather.Sites.Select(site => site.ToSite())));
    }

    private string ZoneOf(InputEntry input) =>
        input.Zone
        ?? entry.Country
        ?? throw new WorkbenchException(
            $"The area '{entry.Name}' needs a country, or a zone for each input that comes from a service."
        );

    private string SeriesName(string? column) =>
        column
        ?? throw new WorkbenchException(
            $"An input of the area '{entry.Name}' that comes from a service needs a column, "
                + "such as \"load\" or \"Wind Onshore\"."
        );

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

    private sealed record Period(DateTime From, DateTime Until)
    {
        public int FirstYear => From.Year;

        public int LastYear => Until.AddTicks(-1).Year;

        public int Years => LastYear - FirstYear + 1;
    }
}
