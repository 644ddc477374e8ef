namespace Workbench;

/// <summary>What a run is given. The tool leaves it in the run's folder, where the notebook's kernel finds it.</summary>
internal sealed record RunStart(string Name, IReadOnlyDictionary<string, string> Parameters, int Version = 1)
{
    private const string FileName = ".start";

    public static RunStart ReadFrom(string folder)
    {
        var path = Path.Combine(folder, FileName);

        // Read directly, since it is no input of the run.
        return File.Exists(path)
            ? Json.Read<RunStart>(File.ReadAllText(path), path, version: 1)
            : new(Path.GetFileName(folder), new Dictionary<string, string>());
    }

    public static void Remove(string folder) => File.Delete(Path.Combine(folder, FileName));

    public void Write(string folder) => JsonFile.Write(Path.Combine(folder, FileName), this);
}
