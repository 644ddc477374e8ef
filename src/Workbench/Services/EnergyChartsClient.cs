using System.Net;

namespace Workbench;

/// <summary>
/// Fetches a European country's load and generation from Energy-Charts, a year at a time. It needs no key.
/// </summary>
/// <remarks>
/// The service allows two requests a minute, and one brings all of a year's series. <c>ENERGY_CHARTS_URL</c> names
/// another server.
/// </remarks>
public sealed class EnergyChartsClient
{
    internal static readonly Source Source = new("Energy-Charts", "Fraunhofer ISE, Energy-Charts (CC BY 4.0)");

    private static readonly RateLimit Limit = new(2, TimeSpan.FromMinutes(1));

    private readonly Service _service;
    private readonly Pacer _pacer;

    /// <summary>A client for the public service.</summary>
    public EnergyChartsClient()
        : this(Storage.Setting("ENERGY_CHARTS_URL") ?? "https://api.energy-charts.info", new()) { }

    internal EnergyChartsClient(string url, Pacer pacer)
    {
        _service = new("Energy-Charts", url, pacer, Limit);
        _pacer = pacer;
    }

    /// <summary>A series in MW for some UTC years. Years for which the service has nothing are missing.</summary>
    /// <param name="country">The ISO code.</param>
    /// <param name="series">Such as <c>Load</c>, <c>Solar</c> or <c>Wind onshore</c>.</param>
    /// <param name="firstYear">The first year.</param>
    /// <param name="lastYear">The last year.</param>
    /// <param name="cancellationToken">Stops the download. What is finished is kept.</param>
    public TimeSeries Fetch(
        string country,
        string series,
        int firstYear,
        int lastYear,
        CancellationToken cancellationToken = default
    )
    {
        var axis = TimeAxis.Hourly(firstYear, lastYear);
        var code = CodeOf(country);
        var years = axis.Years.Where(year => year <= _pacer.Now.Year).ToList();
        using var work = new Work($"Fetching {series} from Energy-Charts", years.Count + 1, cancellationToken);
        var answers = years.ToDictionary(year => year, year => Ask(Days.OfYear(code, year), series, work));
        var parts = answers.Values.Select(answer => answer.Series(series)).OfType<TimeSeries>().ToList();
        if (parts.Count == 0)
            throw NothingFound(country, series, axis, answers.Values);

        // The step changes at local New Year, so the service is asked by local days. East of Greenwich, the last hours
        // of a UTC year then belong to the next.
        var missingAtEnd = axis.End - parts[^1].Axis.End;
        var hasEnded = axis.End <= _pacer.Now;
        var lacksLastHours = hasEnded && missingAtEnd > TimeSpan.Zero && missingAtEnd < TimeSpan.FromDays(1);
        if (lacksLastHours && Ask(new(code, axis.End, axis.End), series, work).Series(series) is { } newYearsDay)
            parts.Add(newYearsDay);

        NotifyOfShortcomings(series, answers);
        return DataFile.Join(parts).Between(axis.Start, axis.End);
    }

    /// <summary>Whether any of the years has a value of the series.</summary>
    internal bool Has(string country, string series, int firstYear, int lastYear, CancellationToken cancellationToken)
    {
        var years = TimeAxis.Hourly(firstYear, Math.Min(lastYear, _pacer.Now.Year)).Years;
        using var work = new Work($"Looking for {series} at Energy-Charts", years.Count, cancellationToken);
        return years
            .Reverse()
            .Any(year => Ask(Days.OfYear(CodeOf(country), year), series, work).Series(series) is not null);
    }

    internal static string Size(int years)
    {
        const int MegabytesPerYear = 5;
        var requests = years + 1;
        var duration = Roughly.Time(requests / Limit.Cost * Limit.Within);
        return $"up to {requests} requests to Energy-Charts, about {MegabytesPerYear * years} MB in {duration}";
    }

    /// <summary>The service's own code. It also has some that are no country's, such as <c>eu</c>.</summary>
    private static string CodeOf(string country)
    {
        var isoCode = CountryCodes.Find(country) ?? country;
        return isoCode == "GB" ? "uk" : isoCode.ToLowerInvariant();
    }

    private WorkbenchException NothingFound(
        string country,
        string series,
        TimeAxis axis,
        IEnumerable<EnergyChartsAnswer> answers
    )
    {
        var others = answers.SelectMany(answer => answer.SeriesNames).Distinct().ToList();
        var what = others.Count == 0 ? "nothing" : $"no value of '{series}'";
        var choices = others.Count == 0 ? "" : $" Its series are: {Names.List(others)}.";
        return new(
            $"Energy-Charts has {what} for '{country}' in {Names.Years(axis.Years)}.{choices} "
                + _service.Cache.AboutNoData
        );
    }

    private void NotifyOfShortcomings(string series, Dictionary<int, EnergyChartsAnswer> answers)
    {
        var emptyYears = answers.Keys.Where(year => answers[year].CoverageOf(series) == Coverage.None).ToList();
        if (emptyYears.Count > 0)
            Work.Notify($"Energy-Charts has no '{series}' in {Names.Years(emptyYears)}. {_service.Cache.AboutNoData}");
        if (answers.Values.Any(answer => answer.IsDeprecated))
            Work.Notify("Energy-Charts will close the address that this release asks. Look for a newer workbench.");
    }

    private EnergyChartsAnswer Ask(Days days, string series, Work work)
    {
        var part = new CachedPart<EnergyChartsAnswer>(
            _service.Cache.PathOf(days.Query, ".json"),
            Until: days.Last.AddDays(1),
            EnergyChartsAnswer.Parse,
            answer => answer.CoverageOf(series)
        );
        var found = _service.Cache.Get(part, Download, work.Token);
        work.Advance(1);
        return found;

        string Download(Persistence persistence)
        {
            var answer = _service.Send(new($"{_service.Root}/public_power?{days.Query}", persistence), work.Token);
            if (answer.Status == HttpStatusCode.NotFound)
                return "";
            return answer.Succeeded ? answer.Text : throw _service.Refusal(answer);
        }
    }

    /// <summary>A country's local days, the last included.</summary>
    private sealed record Days(string Country, DateTime First, DateTime Last)
    {
        public string Query =>
            $"country={Uri.EscapeDataString(Country)}&start={First:yyyy-MM-dd}&end={Last:yyyy-MM-dd}";

        public static Days OfYear(string country, int year) =>
            new(country, TimeAxis.NewYear(year), TimeAxis.NewYear(year + 1).AddDays(-1));
    }
}
