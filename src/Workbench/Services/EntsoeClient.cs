using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Fetches load and generation from the ENTSO-E Transparency Platform, four weeks at a time.</summary>
/// <remarks>The token comes from <c>ENTSOE_API_KEY</c>, and <c>ENTSOE_URL</c> names another server.</remarks>
public sealed class EntsoeClient
{
    internal const string LacksKey =
        "ENTSO-E needs your token: set ENTSOE_API_KEY. You get one from your account on its Transparency Platform.";

    internal static readonly Source Source = new("ENTSO-E", "ENTSO-E Transparency Platform");

    // In place of a document, the cache may hold that a period has no data, or that it is too long for one request.
    private const string NoData = "No matching data found";
    private const string InHalves = "halves";

    private static readonly TimeSpan RequestSpan = TimeSpan.FromDays(28);

    private readonly Service _service;

    /// <summary>A client with the user's token.</summary>
    public EntsoeClient()
        : this(
            Storage.Setting("ENTSOE_URL") ?? "https://web-api.tp.entsoe.eu/api",
            Storage.Setting("ENTSOE_API_KEY"),
            new()
        ) { }

    // Going over 400 requests a minute earns a ban of ten.
    internal EntsoeClient(string url, string? key, Pacer pacer) =>
        _service = new("ENTSO-E", url, pacer, new RateLimit(350, TimeSpan.FromMinutes(1)))
        {
            Key = key,
            Pause = _ => TimeSpan.FromMinutes(10),
        };

    internal bool HasKey => _service.Key is not null;

    /// <summary>
    /// A series in MW, in the finest step that the platform has for it. Periods for which it has nothing are missing.
    /// </summary>
    /// <param name="zone">A country's ISO code, or a zone's EIC code.</param>
    /// <param name="series">
    /// <c>load</c>, or a production type such as <c>Solar</c>, <c>Wind Onshore</c> or <c>B19</c>.
    /// </param>
    /// <param name="from">The UTC start.</param>
    /// <param name="until">The UTC end.</param>
    /// <param name="cancellationToken">Stops the download. What is finished is kept.</param>
    public TimeSeries Fetch(
        string zone,
        string series,
        DateTime from,
        DateTime until,
        CancellationToken cancellationToken = default
    )
    {
        from = TimeAxis.Utc(from);
        until = TimeAxis.Utc(until);
        var requests = Requests(zone, series, from, until);
        using var work = new Work($"Fetching {series} from ENTSO-E", requests.Count, cancellationToken);
        var periods = new List<TimeSeries>();
        var unanswered = new List<Request>();
        foreach (var request in requests)
        {
            var found = Periods(request, work.Token);
            periods.AddRange(found);
            if (found.Count == 0)
                unanswered.Add(request);
            work.Advance(1);
        }

        if (unanswered.Count > 0)
        {
            var share = periods.Count == 0 ? "" : $" in {unanswered.Count} of {requests.Count} periods";
            var span = $"from {Names.Time(unanswered[0].From)} to {Names.Time(unanswered[^1].Until)}";
            var lack = $"ENTSO-E has no '{series}' for {zone}{share} {span}. {_service.Cache.AboutNoData}";
            Require.That(periods.Count > 0, lack);
            Work.Notify(lack);
        }
        var joined = EntsoeDocument.Join(periods).Between(from, until);
        return new(joined.Data, series, joined.Axis, Unit.Megawatt, new Provenance(Source));
    }

    internal static string Size(DateTime from, DateTime until)
    {
        const int DaysPerMegabyte = 100;
        const int AssumedSecondsPerRequest = 3;
        var requests = Math.Ceiling((until - from) / RequestSpan);
        var megabytes = (int)Math.Ceiling((until - from).TotalDays / DaysPerMegabyte);
        var duration = Roughly.Time(TimeSpan.FromSeconds(AssumedSecondsPerRequest * requests));
        return $"{Roughly.Count(requests, "request")} to ENTSO-E, about {megabytes} MB in {duration}; "
            + "it needs ENTSOE_API_KEY";
    }

    /// <summary>The first request for a series that the cache cannot answer, if any.</summary>
    internal Request? FirstMissing(string zone, string series, DateTime from, DateTime until) =>
        Requests(zone, series, TimeAxis.Utc(from), TimeAxis.Utc(until)).Find(request => !File.Exists(PathOf(request)));

    /// <summary>The stretches of a request's series that the platform has.</summary>
    internal List<TimeSeries> Periods(Request request, CancellationToken cancellationToken)
    {
        var part = new CachedPart<List<TimeSeries>?>(PathOf(request), request.Until, Parse, request.CoverageOf);
        return _service.Cache.Get(part, Download, cancellationToken) ?? PeriodsOfHalves();

        // Null stands for a period that is too long.
        List<TimeSeries>? Parse(string text) =>
            text switch
            {
                NoData => [],
                InHalves => null,
                _ => [.. new EntsoeDocument("ENTSO-E's answer", text).Periods(request.Series)],
            };

        string Download(Persistence persistence)
        {
            if (Ask(request, persistence, cancellationToken) is { } text)
                return text;

            // The halves come before the marker is saved, so that a refusal for another cause is not remembered.
            _ = PeriodsOfHalves();
            return InHalves;
        }

        List<TimeSeries> PeriodsOfHalves() =>
            [.. request.Halves().SelectMany(half => Periods(half, cancellationToken))];
    }

    private static List<Request> Requests(string zone, string series, DateTime from, DateTime until)
    {
        var subject = Subject(EntsoeZones.CodeOf(zone), series);
        Require.That(from < until, $"The period from {Names.Time(from)} to {Names.Time(until)} is empty.");
        var requests = new List<Request>();
        for (var start = from; start < until; start += RequestSpan)
        {
            var end = start + RequestSpan < until ? start + RequestSpan : until;
            requests.Add(new(subject, series, start, end));
        }
        return requests;
    }

    // A75 is generation by type, A65 is total load, and A16 asks for what happened rather than for a forecast.
    private static string Subject(string zone, string series)
    {
        var domain = Uri.EscapeDataString(zone);
        return EntsoeDocument.CodeOf(series) is { } productionType
            ? $"documentType=A75&processType=A16&in_Domain={domain}&psrType={productionType}"
            : $"documentType=A65&processType=A16&outBiddingZone_Domain={domain}";
    }

    private static string? ReasonForRefusal(Answer answer)
    {
        var match = Regex.Match(answer.Text, "<text>(.*?)</text>", RegexOptions.Singleline);
        return match.Success ? match.Groups[1].Value : null;
    }

    private string PathOf(Request request) => _service.Cache.PathOf(request.Query, ".xml");

    /// <summary>A document, or <see cref="NoData"/>; null if the period may be too long.</summary>
    private string? Ask(Request request, Persistence persistence, CancellationToken cancellationToken)
    {
        Require.That(_service.Key is not null, LacksKey);
        var url = $"{_service.Root}?{request.Query}&securityToken={Uri.EscapeDataString(_service.Key)}";
        var answer = _service.Send(new(url, persistence), cancellationToken);
        if (answer.Says(NoData))
            return NoData;

        var reason = ReasonForRefusal(answer);
        if (answer.Succeeded && reason is null)
            return answer.Text;

        var mayBeTooLong = answer.Status is HttpStatusCode.BadRequest or HttpStatusCode.OK;
        if (mayBeTooLong && request.Days >= 2)
            return null;
        if (answer.Status == HttpStatusCode.Unauthorized)
            throw _service.Refusal(answer, "it does not accept the token in ENTSOE_API_KEY.");
        throw _service.Refusal(answer, reason);
    }

    internal sealed record Request(string Subject, string Series, DateTime From, DateTime Until)
    {
        public double Days => (Until - From).TotalDays;

        public string Query => $"{Subject}&periodStart={Format(From)}&periodEnd={Format(Until)}";

        public Request[] Halves()
        {
            var middle = From.AddDays(Math.Floor(Days / 2));
            return [this with { Until = middle }, this with { From = middle }];
        }

        public Coverage CoverageOf(List<TimeSeries>? periods)
        {
            if (periods is [])
                return Coverage.None;
            var coveredHours = periods?.Sum(period => Stats.Count(period.Data) * period.Axis.Step.TotalHours);
            return coveredHours < (Until - From).TotalHours ? Coverage.Partial : Coverage.Whole;
        }

        private static string Format(DateTime time) => time.ToString("yyyyMMddHHmm", CultureInfo.InvariantCulture);
    }
}
