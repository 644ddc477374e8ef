using System.Net;
using System.Text.Json;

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

    private readonly Service _service;

    /// <summary>A client for the public service.</summary>
    public EnergyChartsClient()
        : this(Storage.Setting("ENERGY_CHARTS_URL") ?? "https://api.energy-charts.info", new()) { }

    internal EnergyChartsClient(string url, Pacer pacer) =>
        _service = new("Energy-Charts", url, pacer, new RateLimit(2, TimeSpan.FromMinutes(1)));

    /// <summary>A series in MW for some UTC years. Years for which the service has nothing are missing.</summary>
    /// <param name="country">The two-letter code.</param>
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
        using var work = new Work($"Fetching {series} from Energy-Charts", axis.Years.Count, cancellationToken);
        var tables = axis.Years.Select(year => Year(country, year, work)).OfType<RawTable>().ToList();
        Require.That(tables.Count > 0, $"Energy-Charts has nothing for '{country}' in {Names.Years(axis.Years)}.");

        // If no year has the series, reading it fails with the names that there are.
        var withSeries = tables.FindAll(table => table.Find(series) is not null);
        var chosen = withSeries.Count > 0 ? withSeries : tables;
        var inMegawatts = new ReadOptions { Unit = "MW" };
        var years = chosen.Select(table => new TimeTable(table, new()).Series(series, inMegawatts));
        return DataFile.Join(years).Between(axis.Start, axis.End);
    }

    private RawTable? Year(string country, int year, Work work)
    {
        var code = Uri.EscapeDataString(country.ToLowerInvariant());
        var query = $"country={code}&start={year}-01-01T00:00Z&end={year}-12-31T23:45Z";
        var path = _service.PathOf(query, ".json");
        if (!Service.IsFinal(path, TimeAxis.NewYear(year + 1)))
            Download(query, path, work.Token);
        work.Advance(1);
        return Parse(TextDecoding.Read(path));
    }

    /// <summary>Saves the answer if it can be read. An empty file stands for a year without data.</summary>
    private void Download(string query, string path, CancellationToken cancellationToken)
    {
        var answer = _service.Send($"{_service.Root}/public_power?{query}", cancellationToken);
        if (!answer.Succeeded && answer.Status != HttpStatusCode.NotFound)
            throw _service.Refusal(answer);
        var text = answer.Succeeded ? answer.Text : "";
        _ = Parse(text);
        Storage.WriteText(path, text);
    }

    private static RawTable? Parse(string text)
    {
        if (text.Length == 0)
            return null;
        try
        {
            using var document = JsonDocument.Parse(text);
            return ToTable(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new WorkbenchException(
                $"Energy-Charts' answer is not in the form that its specification gives: {error.Message}",
                error
            );
        }
    }

    private static RawTable ToTable(JsonElement answer)
    {
        var stamps = answer.GetProperty("unix_seconds").EnumerateArray();
        DateTime?[] times = [.. stamps.Select(seconds => DateTime.UnixEpoch.AddSeconds(seconds.GetInt64()))];
        var columns = answer.GetProperty("production_types").EnumerateArray().Select(ToColumn).ToList();
        if (columns.Exists(column => column.Values.Length != times.Length))
            throw new JsonException("Its lists differ in length.");

        var timeColumn = new TimeColumn("time", times);
        return new("Energy-Charts' answer", [timeColumn, .. columns], times.Length, row => $"entry {row + 1}")
        {
            Provenance = new(Source),
        };
    }

    private static NumberColumn ToColumn(JsonElement productionType)
    {
        var name = productionType.GetProperty("name").ToString();
        var entries = productionType.GetProperty("data").EnumerateArray();
        var values = entries.Select(entry => entry.ValueKind == JsonValueKind.Null ? double.NaN : entry.GetDouble());
        return new(name, [.. values]);
    }
}
