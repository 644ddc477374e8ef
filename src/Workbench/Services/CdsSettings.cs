namespace Workbench;

/// <summary>The user's address and key for the Climate Data Store, from where its own client takes them.</summary>
internal static class CdsSettings
{
    public static string Url => Find("url") ?? "https://cds.climate.copernicus.eu/api";

    public static string? Key => Find("key");

    private static string? Find(string name) => Storage.Setting($"CDSAPI_{name.ToUpperInvariant()}") ?? FromFile(name);

    private static string? FromFile(string name)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var file = Storage.Setting("CDSAPI_RC") ?? Path.Combine(home, ".cdsapirc");
        if (!File.Exists(file))
            return null;

        // The file holds a key, so not even its hash goes into a run's list of inputs.
        using var content = new MemoryStream();
        using (var stream = Storage.OpenUnnoted(file))
            stream.CopyTo(content);
        foreach (var line in TextDecoding.Decode(file, content.ToArray(), encoding: null).Split('\n'))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } value] && key == name)
                return value;
        }
        return null;
    }
}
