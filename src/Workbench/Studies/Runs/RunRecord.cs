using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>How a run went: the content of <c>run.json</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Name">The notebook's file name without its ending, or else the name of the run's folder.</param>
/// <param name="Title">Its first heading.</param>
/// <param name="Parameters">The parameters that were given.</param>
/// <param name="Started">When it started, in UTC.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Failure">The failing cell and the cause, or null.</param>
internal sealed record RunRecord(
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

    /// <summary>The library that it used. Runs of the first release lack this and what follows.</summary>
    public LibraryBuild? Library { get; init; }

    public Platform? Platform { get; init; }

    /// <summary>Of the notebook's text, before any parameter was overridden.</summary>
    public string? NotebookSha256 { get; init; }

    /// <summary>Each file that the run read.</summary>
    public IReadOnlyList<Input>? Inputs { get; init; }

    /// <summary>
    /// The files that the run wrote into its folder, which the next run there removes. Runs before release 0.3.0 lack it.
    /// </summary>
    public IReadOnlyList<string>? Files { get; init; }

    /// <summary>The inputs under their paths on this machine, for a run that has just ended.</summary>
    [JsonIgnore]
    public InputLog.Notes Notes { get; init; } = new([], []);

    public static RunRecord Read(string folder) =>
        JsonFile.Read<RunRecord>(Path.Combine(folder, FileName), CurrentVersion);

    /// <summary>The results that are recorded in a run's folder.</summary>
    public static IReadOnlyList<Result> ResultsIn(string folder) => Result.Read(Path.Combine(folder, Result.FileName));

    public void Write(string folder) => JsonFile.Write(Path.Combine(folder, FileName), this);
}
