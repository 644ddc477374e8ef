namespace Workbench;

/// <summary>All that the folder of a finished run holds for the first page, a sweep and <c>compare</c>.</summary>
internal sealed record StoredRun(
    RunRecord Run,
    IReadOnlyList<Result> Results,
    IReadOnlyList<ClaimEntry> Claims,
    RunSummary Summary
)
{
    public bool IsSynthetic =>
        Results.Any(result => result.Verdict == Verdict.Synthetic)
        || Claims.Any(claim => claim.Outcome == ClaimOutcome.Synthetic);

    public static StoredRun Read(string folder) =>
        new(
            RunRecord.Read(folder),
            RunRecord.ResultsIn(folder),
            ClaimEntry.ReadFrom(folder),
            RunSummary.ReadFrom(folder)
        );

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, RunRecord.FileName));

    /// <summary>The subfolders that hold a finished run, by name. One that is under way has a hidden folder.</summary>
    public static IEnumerable<string> FoldersIn(string folder) =>
        Directory
            .GetDirectories(folder)
            .Where(path => !Path.GetFileName(path).StartsWith('.') && IsIn(path))
            .Order(StringComparer.Ordinal);
}
