using System.Text.Json;

namespace Workbench.Cli;

/// <summary>How a notebook's run went: the content of <c>run.json</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Name">The notebook's file name, without its ending.</param>
/// <param name="Title">Its first heading.</param>
/// <param name="Parameters">The parameters that were overridden.</param>
/// <param name="Started">When it started, in UTC.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Failure">The failing cell and the cause, or null.</param>
internal sealed record NotebookRun(
    int Version,
    string Name,
    string Title,
    IReadOnlyDictionary<string, string> Parameters,
    DateTime Started,
    double Seconds,
    string? Failure
)
{
    public const string FileName = "run.json";
    public const int CurrentVersion = 1;

    public static NotebookRun Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        return Json.Read<NotebookRun>(TextDecoding.Read(path), path, CurrentVersion);
    }

    /// <summary>The results that the notebook recorded in a run's folder.</summary>
    public static IReadOnlyList<Result> ResultsIn(string folder) => Result.Read(Path.Combine(folder, Result.FileName));

    public void Write(string folder) =>
        Storage.WriteText(Path.Combine(folder, FileName), JsonSerializer.Serialize(this, Json.Options) + "\n");
}
