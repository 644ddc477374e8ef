using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Fetches load and generation from the ENTSO-E Transparency Platform, four weeks at a time.</summary>
/// <remarks>The token comes from <c>ENTSOE_API_KEY</c>, and <c>ENTSOE_URL</c> names another server.</remarks>
public sealed class EntsoeClient
{
    internal static readonly Source Source = new("ENTSO-E", "ENTSO-E Transparency Platform");

    private const int EicCodeLength = 16;

    // In place of a document, the cache may hold that a period has no data, or that it is too long for one request.
    private const string NoData = "No matching data found";
    private const string InHalves = "halves";

    private static readonly TimeSpan RequestSpan = TimeSpan.FromDays(28);
    private static readonly Dictionary<string, string> Countries = new(StringComparer.OrdinalIgnoreCase)
    {
        ["HU"] = "10YHU-MAVIR----U",
        ["ES"] = "10YES-REE------0",
        ["DE"] = "10Y1001A1001A83F",
        ["IT"] = "10YIT-GRTN-----B",
    };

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

    /// <summary>
    /// A series in MW, in the finest step that the platform has for it. Periods for which it has nothing are missing.
    /// </summary>
    /// <param name="zone">A zone's EIC code, or one of HU, ES, DE and IT.</param>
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
        zone = Countries.GetValueOrDefault(zone, zone);
        Require.That(
            zone.Length == EicCodeLength,
            $"'{zone}' is not a zone. Use its EIC code of 16 characters, or one of {Names.List(Countries.Keys)}."
        );
        Require.That(from < until, $"The period from {Names.Time(from)} to {Names.Time(until)} is empty.");
        var subject = Subject(zone, series);

        using var work = new Work($"Fetching {series} from ENTSO-E", RequestCount(from, until), cancellationToken);
        var periods = new List<TimeSeries>();
        for (var start = from; start < until; start += RequestSpan)
        {
            var end = start + RequestSpan < until ? start + RequestSpan : until;
            foreach (var document in Documents(new(subject, start, end), work.Token))
                periods.AddRange(document.Periods(series));
            work.Advance(1);
        }

        Require.That(
            periods.Count > 0,
            $"ENTSO-E has no '{series}' for {zone} from {Names.Time(from)} to {Names.Time(until)}."
        );
        var joined = EntsoeDocument.Join(periods).Between(from, until);
        return new(joined.Data, series, joined.Axis, Unit.Megawatt, new Provenance(Source));
    }

    internal static string Size(DateTime from, DateTime until)
    {
        const int DaysPerMegabyte = 100;
        var megabytes = Math.Ceiling((until - from).TotalDays / DaysPerMegabyte);
        return FormattableString.Invariant(
            $"{RequestCount(from, until)} requests to ENTSO-E, about {megabytes} MB; it needs ENTSOE_API_KEY"
        );
    }

    private static int RequestCount(DateTime from, DateTime until) => (int)Math.Ceiling((until - from) / RequestSpan);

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

    private List<EntsoeDocument> Documents(Request request, CancellationToken cancellationToken)
    {
        var path = _service.PathOf(request.Query, ".xml");
        if (!Service.IsFinal(path, request.Until))
        {
            var content = Download(request, cancellationToken);
            if (content is null)
            {
                // The marker that the period is too long is saved last, so that a refusal for another cause is not
                // remembered.
                var halves = DocumentsOfHalves(request, cancellationToken);
                Storage.WriteText(path, InHalves);
                return halves;
            }
            Storage.WriteText(path, content);
        }
        return TextDecoding.Read(path) switch
        {
            NoData => [],
            InHalves => DocumentsOfHalves(request, cancellationToken),
            var text => [new(path, text)],
        };
    }

    private List<EntsoeDocument> DocumentsOfHalves(Request request, CancellationToken cancellationToken)
    {
        var middle = request.From.AddDays(Math.Floor(request.Days / 2));
        var earlier = Documents(request with { Until = middle }, cancellationToken);
        var later = Documents(request with { From = middle }, cancellationToken);
        return [.. earlier, .. later];
    }

    /// <summary>A document that can be read, or <see cref="NoData"/>; null if the period may be too long.</summary>
    private string? Download(Request request, CancellationToken cancellationToken)
    {
        Require.That(
            _service.Key is not null,
            "ENTSO-E needs your token: set ENTSOE_API_KEY. You get one from your account on its Transparency Platform."
        );
        var url = $"{_service.Root}?{request.Query}&securityToken={Uri.EscapeDataString(_service.Key)}";
        var answer = _service.Send(url, cancellationToken);
        if (answer.Text.Contains(NoData, StringComparison.Ordinal))
            return NoData;

        var reason = ReasonForRefusal(answer);
        if (answer.Succeeded && reason is null)
        {
            _ = new EntsoeDocument("ENTSO-E's answer", answer.Text);
            return answer.Text;
        }

        var mayBeTooLong = answer.Status is HttpStatusCode.BadRequest or HttpStatusCode.OK;
        if (mayBeTooLong && request.Days >= 2)
            return null;
        if (answer.Status == HttpStatusCode.Unauthorized)
            throw _service.Refusal(answer, "it does not accept the token in ENTSOE_API_KEY.");
        throw _service.Refusal(answer, reason);
    }

    private sealed record Request(string Subject, DateTime From, DateTime Until)
    {
        public double Days => (Until - From).TotalDays;

        public string Query => $"{Subject}&periodStart={Format(From)}&periodEnd={Format(Until)}";

        private static string Format(DateTime time) => time.ToString("yyyyMMddHHmm", CultureInfo.InvariantCulture);
    }
}
