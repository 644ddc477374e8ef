using System.Text.Json;

namespace Workbench;

internal enum Verdict
{
    Agrees,
    Differs,
    OtherData,
    Synthetic,
    New,
}

/// <summary>
/// One entry of <c>results.json</c>. The file is a bare list, so each entry carries the format's version.
/// </summary>
/// <param name="Id">The result's name.</param>
/// <param name="Value">What this run computed.</param>
/// <param name="Published">The paper's number, its range as [low, high], or null.</param>
/// <param name="Verdict">How the two compare.</param>
/// <param name="Data">The kind of data behind the value.</param>
/// <param name="Area">The area behind the value.</param>
/// <param name="What">The result in words.</param>
/// <param name="Source">Where the published figure stands.</param>
/// <param name="Reason">Why the verdict is what it is.</param>
/// <param name="Version">The format's version.</param>
internal sealed record Result(
    string Id,
    double Value,
    JsonElement? Published,
    Verdict Verdict,
    DataKind Data,
    string Area,
    string? What,
    string? Source,
    string? Reason,
    int Version = 1
)
{
    public const string FileName = "results.json";

    public static IReadOnlyList<Result> Read(string path)
    {
        using var list = JsonDocument.Parse(Storage.ReadBytes(path));
        var entries = list.RootElement.EnumerateArray();
        return [.. entries.Select(entry => Json.Read<Result>(entry.GetRawText(), path, version: 1))];
    }

    public static string Word(Verdict verdict) => JsonNamingPolicy.KebabCaseLower.ConvertName(verdict.ToString());

    /// <summary>How many results have each verdict, in words.</summary>
    public static string Tally(IReadOnlyList<Result> results)
    {
        if (results.Count == 0)
            return "No results";

        var counts = results.CountBy(result => result.Verdict).OrderBy(count => count.Key);
        var phrases = counts.Select(count => $"{count.Value} {Word(count.Key)}");
        return $"Verdicts: {Names.List(phrases)}";
    }

    /// <summary>Results beside the published figures, with each distinct reason once, as a numbered note.</summary>
    public static string ToHtml(string title, IReadOnlyList<Result> results)
    {
        var reasons = results.Select(result => result.Reason).OfType<string>().Distinct().ToList();
        string[] columns = ["Result", "Meaning", "In the paper", "Published", "This run", "Verdict"];
        var rows = results.Select(result => result.ToRow(reasons));
        var isSynthetic = results.Any(result => result.Verdict == Verdict.Synthetic);
        var provenance = isSynthetic ? DemoArea.Synthetic : Provenance.None;
        var table = Html.Table(new(title, columns, rows, provenance), mostRows: int.MaxValue);

        var items = string.Concat(reasons.Select(reason => $"<li>{Html.Text(reason)}</li>"));
        var notes = Html.Box("", Provenance.None, $"<ol class=\"wb-note\">{items}</ol>");
        return table + notes;
    }

    private object?[] ToRow(List<string> reasons)
    {
        var published = Published switch
        {
            null => "–",
            { ValueKind: JsonValueKind.Array } range => $"{range[0]} to {range[1]}",
            { } number => number.ToString(),
        };
        var noteNumber = Reason is null ? "" : $" ({reasons.IndexOf(Reason) + 1})";
        return [Id, What, Source, published, Value, Word(Verdict) + noteNumber];
    }
}
