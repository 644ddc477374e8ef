using System.Text.Json.Serialization;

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

    /// <summary>The library that the kernel loaded. Runs of the first release lack this and what follows.</summary>
    public LibraryBuild? Library { get; init; }

    public Platform? Platform { get; init; }

    /// <summary>Of the notebook's text, before any parameter was overridden.</summary>
    public string? NotebookSha256 { get; init; }

    /// <summary>Each file that the run read.</summary>
    public IReadOnlyList<Input>? Inputs { get; init; }

    /// <summary>The inputs under their paths on this machine, for a run that has just ended.</summary>
    [JsonIgnore]
    public InputLog.Notes Notes { get; init; } = new([], []);

    public static NotebookRun Read(string folder) =>
        JsonFile.Read<NotebookRun>(Path.Combine(folder, FileName), CurrentVersion);

    /// <summary>The results that the notebook recorded in a run's folder.</summary>
    public static IReadOnlyList<Result> ResultsIn(string folder) => Result.Read(Path.Combine(folder, Result.FileName));

    public void Write(string folder) => JsonFile.Write(Path.Combine(folder, FileName), this);
}
