using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>
/// One entry of <c>claims.json</c>. The file is a bare list, so each entry carries the format's version.
/// </summary>
/// <param name="Id">The claim's name.</param>
/// <param name="Claim">The conclusion in a sentence.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="Outcome">What the data says.</param>
/// <param name="Estimate">The number that is held against the condition, if there is one.</param>
/// <param name="Low">The lower end of its interval, if there is one.</param>
/// <param name="High">The upper end.</param>
/// <param name="Reason">Why the outcome is what it is.</param>
/// <param name="Data">The kind of data behind the estimate.</param>
/// <param name="Area">The area behind the estimate; empty if it belongs to none.</param>
/// <param name="Measure">What is estimated.</param>
/// <param name="Condition">When the claim holds.</param>
/// <param name="OurMargin">Whether that limit is ours and not the paper's.</param>
/// <param name="Interval">Where the interval comes from.</param>
/// <param name="Version">The format's version.</param>
internal sealed record ClaimEntry(
    string Id,
    string Claim,
    string? Source,
    ClaimOutcome Outcome,
    double? Estimate,
    double? Low,
    double? High,
    string Reason,
    DataKind Data,
    string Area,
    string? Measure,
    string Condition,
    bool OurMargin,
    string? Interval,
    int Version = ClaimEntry.CurrentVersion
) : IFinding
{
    public const string FileName = "claims.json";

    /// <summary>Stands between a claim's id and the area, where a run tests it in several.</summary>
    public const char AreaMark = '@';

    private const int CurrentVersion = 1;

    /// <summary>Whether the claim is our reading of a table or an assumption, and no sentence of the authors.</summary>
    public bool OurReading { get; init; }

    /// <summary>The readings that the interval spans, if the question was open to several.</summary>
    public IReadOnlyList<ClaimReading> Readings { get; init; } = [];

    public ChanceLevel? Chance { get; init; }

    /// <summary>The names of the sources that the estimate was computed from, as far as it knew them.</summary>
    public IReadOnlyList<string> ComputedFrom { get; init; } = [];

    /// <summary>The id without its area; null for a claim that is tested once.</summary>
    [JsonIgnore]
    public string? SharedId =>
        Id.EndsWith($"{AreaMark}{Area}", StringComparison.Ordinal) ? Id[..^(Area.Length + 1)] : null;

    /// <summary>Whether its numbers do not explain its outcome, so that its reason must stand beside them.</summary>
    [JsonIgnore]
    public bool LacksGrounds => Outcome == ClaimOutcome.Untested || Low is null;

    // A range must not pass for an interval, which claims a probability.
    private string Kind => Interval?.StartsWith("range ", StringComparison.Ordinal) == true ? "range " : "";

    /// <summary>The claims in a run's folder. A run that tested none may lack the file.</summary>
    public static IReadOnlyList<ClaimEntry> ReadFrom(string folder)
    {
        var path = Path.Combine(folder, FileName);
        return File.Exists(path) ? JsonFile.ReadList<ClaimEntry>(path, CurrentVersion) : [];
    }

    public static string Word(ClaimOutcome outcome) => outcome.ToString().ToLowerInvariant();

    /// <summary>How many claims have each outcome, as in "7 hold, 1 fails".</summary>
    public static string Tally(IEnumerable<ClaimEntry> claims)
    {
        static string Phrase(ClaimOutcome outcome, int count)
        {
            var isPluralVerb = count > 1 && outcome is (ClaimOutcome.Holds or ClaimOutcome.Fails);
            return $"{count} {(isPluralVerb ? Word(outcome).TrimEnd('s') : Word(outcome))}";
        }

        var counts = claims.CountBy(claim => claim.Outcome).OrderBy(count => count.Key);
        return Names.List(counts.Select(count => Phrase(count.Key, count.Value)));
    }

    /// <summary>A line for each claim. One that was tested in several areas has their tally.</summary>
    public static IEnumerable<string> Lines(IEnumerable<ClaimEntry> claims) =>
        claims.GroupBy(claim => claim.SharedId ?? claim.Id).Select(same => LineOfAll([.. same]));

    /// <inheritdoc cref="ClaimReading.Numbers"/>
    public string Numbers() => new ClaimReading(Claim, Estimate, Low, High).Numbers(Kind);

    /// <summary>The numbers against the condition, with the chance level; empty if there are none.</summary>
    /// <param name="afterLimit">A mark for the condition.</param>
    public string Evidence(string afterLimit = "")
    {
        var chance = Chance is null ? "" : $"; chance gives {CellText.Of(Chance.Value)}";
        return Estimate is null ? "" : $"{Numbers()}; needs {Condition}{afterLimit}{chance}";
    }

    public string ToLine()
    {
        const int WidthOfOutcomes = 10;
        string[] parts = [Evidence(), LacksGrounds ? Reason : ""];
        return $"{Word(Outcome), -WidthOfOutcomes}{Claim}: {string.Join(". ", parts.Where(part => part.Length > 0))}";
    }

    private static string LineOfAll(List<ClaimEntry> same) =>
        same is [{ SharedId: null } only] ? only.ToLine() : $"{same[0].Claim}: {Tally(same)}";
}
