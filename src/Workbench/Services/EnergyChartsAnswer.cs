using System.Text.Json;

namespace Workbench;

/// <summary>What Energy-Charts says about some days: a list of times, and a list of values for each series.</summary>
/// <param name="Table">The series, or null if there are none.</param>
/// <param name="IsDeprecated">Whether the service announces the end of this way of asking.</param>
internal sealed record EnergyChartsAnswer(RawTable? Table, bool IsDeprecated)
{
    private const string TimeName = "time";

    public IEnumerable<string> SeriesNames => Table?.Columns.Skip(1).Select(column => column.Name) ?? [];

    /// <summary>An empty text stands for no data.</summary>
    public static EnergyChartsAnswer Parse(string text)
    {
        if (text.Length == 0)
            return new(Table: null, IsDeprecated: false);
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;
            var isDeprecated = root.TryGetProperty("deprecated", out var flag) && flag.ValueKind == JsonValueKind.True;
            return new(ToTable(root), isDeprecated);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new WorkbenchException(
                $"Energy-Charts' answer is not in the form that its specification gives: {error.Message}",
                error
            );
        }
    }

    public Coverage CoverageOf(string series)
    {
        var values = (Table?.Find(series) as NumberColumn)?.Values ?? [];
        var present = Stats.Count(values);
        if (present == 0)
            return Coverage.None;
        return present < values.Length ? Coverage.Partial : Coverage.Whole;
    }

    /// <summary>A series in MW, or null if it has no value.</summary>
    public TimeSeries? Series(string name) =>
        CoverageOf(name) == Coverage.None ? null : new TimeTable(Table!, new()).Series(name, new() { Unit = "MW" });

    private static RawTable? ToTable(JsonElement answer)
    {
        var stamps = ItemsOf(answer, "unix_seconds");
        var times = stamps.ConvertAll(seconds => (DateTime?)DateTime.UnixEpoch.AddSeconds(seconds.GetInt64()));
        var columns = ItemsOf(answer, "production_types").ConvertAll(type => ToColumn(type, times.Count));
        if (times.Count == 0 || columns.Count == 0)
            return null;

        var timeColumn = new TimeColumn(TimeName, [.. times]);
        return new("Energy-Charts' answer", [timeColumn, .. columns], times.Count, row => $"entry {row + 1}")
        {
            Provenance = new(EnergyChartsClient.Source),
        };
    }

    private static NumberColumn ToColumn(JsonElement productionType, int rows)
    {
        var name = productionType.GetProperty("name").ToString();
        var entries = ItemsOf(productionType, "data");
        if (entries.Count == 0)
            return new(name, [.. Enumerable.Repeat(double.NaN, rows)]);
        if (entries.Count != rows)
            throw new JsonException("Its lists differ in length.");

        var values = entries.Select(entry => entry.ValueKind == JsonValueKind.Null ? double.NaN : entry.GetDouble());
        return new(name, [.. values]);
    }

    // Any list may be null.
    private static List<JsonElement> ItemsOf(JsonElement parent, string name)
    {
        var list = parent.GetProperty(name);
        return list.ValueKind == JsonValueKind.Null ? [] : [.. list.EnumerateArray()];
    }
}
