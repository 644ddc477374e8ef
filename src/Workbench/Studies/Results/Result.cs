using System.Text.Json;

namespace Workbench;

internal enum Verdict
{
    Agrees,
    Differs,
    OtherData,
    Synthetic,
    New,
    Check,
}

/// <summary>
/// One entry of <c>results.json</c>. The file is a bare list, so each entry carries the format's version.
/// </summary>
/// <param name="Id">The result's name.</param>
/// <param name="Value">What this run computed.</param>
/// <param name="Published">The paper's number, its range as [low, high], or null.</param>
/// <param name="Verdict">How the two compare.</param>
/// <param name="Data">The kind of data behind the value.</param>
/// <param name="Area">The area behind the value; empty if it belongs to none.</param>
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
) : IFinding
{
    public const string FileName = "results.json";

    public static IReadOnlyList<Result> Read(string path) => JsonFile.ReadList<Result>(path, version: 1);

    public static string Word(Verdict verdict) => JsonNamingPolicy.KebabCaseLower.ConvertName(verdict.ToString());

    /// <summary>How many results have each verdict, in words. Checks are not counted.</summary>
    public static string Tally(IReadOnlyList<Result> results)
    {
        var counted = results.Where(result => result.Verdict != Verdict.Check).ToList();
        if (counted.Count == 0)
            return "No results";

        var counts = counted.CountBy(result => result.Verdict).OrderBy(count => count.Key);
        var phrases = counts.Select(count => $"{count.Value} {Word(count.Key)}");
        return $"Verdicts: {Names.List(phrases)}";
    }
}
