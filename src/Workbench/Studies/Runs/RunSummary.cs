namespace Workbench;

/// <summary>What a notebook tells the first page beside its results and claims: <c>summary.json</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Citation">The paper that it reproduces, if any.</param>
/// <param name="Thesis">What that paper claims, in one sentence.</param>
/// <param name="KeyFigure">The HTML of the figure that stands for the run.</param>
/// <param name="References">Its papers and data.</param>
internal sealed record RunSummary(
    int Version,
    string? Citation,
    string? Thesis,
    string? KeyFigure,
    IReadOnlyList<Reference> References
)
{
    public const string FileName = "summary.json";
    public const int CurrentVersion = 1;

    /// <summary>The summary in a run's folder, or an empty one if it has none.</summary>
    public static RunSummary ReadFrom(string folder)
    {
        var path = Path.Combine(folder, FileName);
        return File.Exists(path)
            ? JsonFile.Read<RunSummary>(path, CurrentVersion)
            : new(CurrentVersion, Citation: null, Thesis: null, KeyFigure: null, References: []);
    }
}
