using System.Net;
using System.Text.Json;

namespace Workbench;

/// <summary>Fetches a European country's load and generation from Energy-Charts, a year at a time. It needs no key.</summary>
/// <remarks>The service allows two requests a minute, and one brings all of a year's series. <c>ENERGY_CHARTS_URL</c> names another server.</remarks>
public sealed class EnergyChartsClient
{
    internal static readonly Source Source = new("Energy-Charts", "Fraunhofer ISE, Energy-Charts (CC BY 4.0)");

    private readonly Service _service;

    /// <summary>A client for the public service.</summary>
    public EnergyChartsClient()
        : this(Storage.Setting("ENERGY_CHARTS_URL") ?? "https://api.energy-charts.info", new()) { }

    internal EnergyChartsClient(string url, Pacer pacer) =>
        _service = new("Energy-Charts", url, pacer, (2, TimeSpan.FromMinutes(1)));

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
        var having = tables.FindAll(table => table.Find(series) is not null) is { Count: > 0 } some ? some : tables;
        return DataFile
            .Join(having.Select(table => new TimeTable(table, new()).Series(series, new() { Unit = "MW" })))
            .Between(axis.Start, axis.End);
    }

    private RawTable? Year(string country, int year, Work work)
    {
        var query =
            $"country={Uri.EscapeDataString(country.ToLowerInvariant())}&start={year}-01-01T00:00Z&end={year}-12-31T23:45Z";
        var path = _service.PathOf(query, ".json");
        if (!Service.IsFinal(path, TimeAxis.NewYear(year + 1)))
        {
            var answer = _service.Send($"{_service.Root}/public_power?{query}", work.Token);
            if (!answer.Succeeded && answer.Status != HttpStatusCode.NotFound)
                throw _service.Refusal(answer);
            var text = answer.Succeeded ? answer.Text : "";
            Parse(text);
            Storage.WriteText(path, text);
        }
        work.Advance(1);
        return Parse(TextDecoding.Read(path));
    }

    private static RawTable? Parse(string text)
    {
        if (text.Length == 0)
            return null;
        try
        {
            using var document = JsonDocument.Parse(text);
            DateTime?[] times =
            [
                .. document
                    .RootElement.GetProperty("unix_seconds")
                    .EnumerateArray()
                    .Select(seconds => DateTime.UnixEpoch.AddSeconds(seconds.GetInt64())),
            ];
            var columns = document
                .RootElement.GetProperty("production_types")
                .EnumerateArray()
                .Select(type => new NumberColumn(
                    type.GetProperty("name").ToString(),
                    [
                        .. type.GetProperty("data")
                            .EnumerateArray()
                            .Select(value => value.ValueKind == JsonValueKind.Null ? double.NaN : value.GetDouble()),
                    ]
                ))
                .ToList();
            return columns.TrueForAll(column => column.Values.Length == times.Length)
                ? new("Energy-Charts' answer", [new TimeColumn("time", times), .. columns], times.Length, row =>
                    $"entry {row + 1}"
                )
                {
                    Provenance = new(Source),
                }
                : throw new JsonException("Its lists differ in length.");
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new WorkbenchException(
                $"Energy-Charts' answer is not in the form that its specification gives: {error.Message}",
                error
            );
        }
    }
}
