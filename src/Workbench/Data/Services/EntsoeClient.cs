using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Fetches load and generation from the ENTSO-E Transparency Platform, four weeks at a time.</summary>
/// <remarks>The token comes from <c>ENTSOE_API_KEY</c>, and <c>ENTSOE_URL</c> names another server.</remarks>
public sealed class EntsoeClient
{
    internal static readonly Source Source = new("ENTSO-E", "ENTSO-E Transparency Platform");

    private const string NoData = "No matching data found";
    private static readonly TimeSpan Span = TimeSpan.FromDays(28);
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
        _service = new("ENTSO-E", url, pacer, (350, TimeSpan.FromMinutes(1)))
        {
            Key = key,
            Pause = _ => TimeSpan.FromMinutes(10),
        };

    /// <summary>A series in MW, in the finest step that the platform has for it. Periods for which it has nothing are missing.</summary>
    /// <param name="zone">A zone's EIC code, or one of HU, ES, DE and IT.</param>
    /// <param name="series"><c>load</c>, or a production type such as <c>Solar</c>, <c>Wind Onshore</c> or <c>B19</c>.</param>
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
        (from, until, zone) = (TimeAxis.Utc(from), TimeAxis.Utc(until), Countries.GetValueOrDefault(zone, zone));
        Require.That(
            zone.Length == 16,
            $"'{zone}' is not a zone. Use its EIC code of 16 characters, or one of {Names.List(Countries.Keys)}."
        );
        Require.That(from < until, $"The period from {Names.Time(from)} to {Names.Time(until)} is empty.");
        var query = EntsoeDocument.CodeOf(series) is { } code
            ? $"documentType=A75&processType=A16&in_Domain={Uri.EscapeDataString(zone)}&psrType={code}"
            : $"documentType=A65&processType=A16&outBiddingZone_Domain={Uri.EscapeDataString(zone)}";

        var count = (int)Math.Ceiling((until - from) / Span);
        using var work = new Work($"Fetching {series} from ENTSO-E", count, cancellationToken);
        var periods = new List<TimeSeries>();
        for (var start = from; start < until; start += Span, work.Advance(1))
        {
            periods.AddRange(
                Documents(query, start, start + Span < until ? start + Span : until, work.Token)
                    .SelectMany(document => document.Periods(series))
            );
        }

        Require.That(
            periods.Count > 0,
            $"ENTSO-E has no '{series}' for {zone} from {Names.Time(from)} to {Names.Time(until)}."
        );
        var joined = EntsoeDocument.Join(periods).Between(from, until);
        return new(joined.Data, series, joined.Axis, Unit.Megawatt, new Provenance(Source));
    }

    internal static string Size(DateTime from, DateTime until) =>
        FormattableString.Invariant(
            $"{Math.Ceiling((until - from) / Span)} requests to ENTSO-E, about {Math.Ceiling((until - from).TotalDays / 100)} MB; it needs ENTSOE_API_KEY"
        );

    private List<EntsoeDocument> Documents(
        string query,
        DateTime from,
        DateTime until,
        CancellationToken cancellationToken
    )
    {
        var request =
            $"{query}&periodStart={from.ToString("yyyyMMddHHmm", CultureInfo.InvariantCulture)}&periodEnd={until.ToString("yyyyMMddHHmm", CultureInfo.InvariantCulture)}";
        var path = _service.PathOf(request, ".xml");
        if (!Service.IsFinal(path, until))
        {
            Require.That(
                _service.Key is not null,
                "ENTSO-E needs your token: set ENTSOE_API_KEY. You get one from your account on its Transparency Platform."
            );
            var answer = _service.Send(
                $"{_service.Root}?{request}&securityToken={Uri.EscapeDataString(_service.Key)}",
                cancellationToken
            );
            var reason = Regex.Match(answer.Text, "<text>(.*?)</text>", RegexOptions.Singleline)
                is { Success: true } match
                ? match.Groups[1].Value
                : null;
            if (answer.Text.Contains(NoData, StringComparison.Ordinal))
            {
                Storage.WriteText(path, NoData);
            }
            else if (answer.Succeeded && reason is null)
            {
                _ = new EntsoeDocument("ENTSO-E's answer", answer.Text);
                Storage.WriteText(path, answer.Text);
            }
            else if (answer.Status is HttpStatusCode.BadRequest or HttpStatusCode.OK && (until - from).TotalDays >= 2)
            {
                // The marker that the period is too long is saved last, so that a refusal for another cause is not remembered.
                var halves = Halves(query, from, until, cancellationToken);
                Storage.WriteText(path, "halves");
                return halves;
            }
            else
            {
                throw _service.Refusal(
                    answer,
                    answer.Status == HttpStatusCode.Unauthorized
                        ? "it does not accept the token in ENTSOE_API_KEY."
                        : reason
                );
            }
        }
        return TextDecoding.Read(path) switch
        {
            NoData => [],
            "halves" => Halves(query, from, until, cancellationToken),
            var text => [new(path, text)],
        };
    }

    private List<EntsoeDocument> Halves(
        string query,
        DateTime from,
        DateTime until,
        CancellationToken cancellationToken
    )
    {
        var middle = from.AddDays(Math.Floor((until - from).TotalDays / 2));
        return
        [
            .. Documents(query, from, middle, cancellationToken),
            .. Documents(query, middle, until, cancellationToken),
        ];
    }
}
