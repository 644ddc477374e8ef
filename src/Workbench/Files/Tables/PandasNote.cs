using System.Text.Json;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What pandas notes in a Parquet or Feather file: which columns are its index, and which hold periods.</summary>
internal static class PandasNote
{
    private static readonly Regex Period = new(@"^period\[[0-9]*(?<unit>.+)\]$");
    private static readonly Regex Unnamed = new("^__index_level_[0-9]+__$");
    private static readonly Regex Tuple = new(@"^\((?:'(?<part>[^']*)',? ?)+\)$");

    /// <summary>The columns as pandas would write them to a CSV file: the index first, and periods as their starts.</summary>
    public static List<RawColumn> Applied(List<RawColumn> columns, string? json)
    {
        var note = Read<Note>(json) ?? new(null, null);
        var index = note.IndexColumns?.Select(entry => entry.ToString()).ToList() ?? [];

        RawColumn AsWritten(RawColumn column)
        {
            var type = note.Columns?.Find(entry => entry?.FieldName == column.Name)?.NumpyType;
            if (column is NumberColumn counts && Period.Match(type ?? "") is { Success: true } period)
                column = Starts(counts, period.Groups["unit"].Value);

            if (Tuple.Match(column.Name) is { Success: true } levels)
            {
                var name = string.Join(
                    TextHeader.BetweenRows,
                    levels.Groups["part"].Captures.Select(part => part.Value)
                );
                return (column with { Name = name, Unit = UnitWords.In(name) }).Below([]);
            }

            return column is NumberColumn && Unnamed.IsMatch(column.Name) ? column with { Name = "" } : column;
        }

        return [.. columns.OrderBy(column => !index.Contains(column.Name)).Select(AsWritten)];
    }

    /// <summary>A frame's <c>attrs</c>, each as a line of text.</summary>
    public static List<string> Attributes(string? json)
    {
        var attributes = Read<Dictionary<string, JsonElement>>(json) ?? [];
        return [.. attributes.Select(attribute => $"{attribute.Key}: {attribute.Value}")];
    }

    private static T? Read<T>(string? json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json ?? "{}", SnakeCase);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("Its note from pandas is no JSON.", error);
        }
    }

    private static JsonSerializerOptions SnakeCase { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    // Periods are counted from the one that holds 1 January 1970.
    private static RawColumn Starts(NumberColumn counts, string unit)
    {
        var epoch = new DateTime(1970, 1, 1);
        Func<int, DateTime>? start = unit switch
        {
            "Y-DEC" or "A-DEC" => epoch.AddYears,
            "Q-DEC" => count => epoch.AddMonths(3 * count),
            "M" => epoch.AddMonths,
            "W-SUN" => count => epoch.AddDays(7.0 * count - 10),
            "D" => count => epoch.AddDays(count),
            "h" or "H" => count => epoch.AddHours(count),
            "min" or "T" => count => epoch.AddMinutes(count),
            "s" or "S" => count => epoch.AddSeconds(count),
            _ => null,
        };
        if (start is null)
            return TextColumn.Of(counts.Name, Array.ConvertAll(counts.Values, string? (_) => $"(a period of {unit})"));

        return new TimeColumn(
            counts.Name,
            Array.ConvertAll(counts.Values, DateTime? (count) =>
                Math.Abs(count) < int.MaxValue ? start((int)count) : null
            )
        );
    }

    private sealed record Note(List<JsonElement>? IndexColumns, List<NotedColumn?>? Columns);

    private sealed record NotedColumn(string? FieldName, string? NumpyType);
}
