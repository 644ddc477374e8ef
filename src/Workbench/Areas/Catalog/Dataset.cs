using System.IO.Enumeration;

namespace Workbench;

/// <summary>A public file, pinned by address and content.</summary>
internal sealed record PinnedFile(string Url, long Bytes, string Sha256)
{
    public string Name => Url[(Url.LastIndexOf('/') + 1)..];
}

/// <summary>A group of pinned files with one credit: an entry of <c>data/catalog/datasets</c>.</summary>
internal sealed record Dataset(
    int Version,
    string Name,
    string Title,
    string Credit,
    IReadOnlyList<PinnedFile> Files,
    bool NonCommercial = false
)
{
    private const int CurrentVersion = 1;

    private static readonly Lazy<Dataset[]> Entries = new(() =>
        [.. Json.BuiltIn("datasets").Select(name => Json.ReadBuiltIn<Dataset>("datasets", name, CurrentVersion))]
    );

    public static IReadOnlyList<Dataset> All => Entries.Value;

    public Source Source => new(Title, Credit) { IsNonCommercial = NonCommercial };

    public static Dataset Named(string name)
    {
        if (All.FirstOrDefault(dataset => dataset.Name == name) is { } found)
            return found;
        var known = Names.List(All.Select(dataset => dataset.Name), 60);
        throw new WorkbenchException($"The catalog has no data set '{name}'. It has: {known}.");
    }

    /// <summary>The files whose address ends in a pattern with * and ?.</summary>
    public IReadOnlyList<PinnedFile> Matching(string pattern)
    {
        var found = Files.Where(file => FileSystemName.MatchesSimpleExpression("*/" + pattern, file.Url)).ToList();
        if (found.Count > 0)
            return found;
        var known = Names.List(Files.Select(file => file.Name));
        throw new WorkbenchException($"The data set '{Name}' has no file '{pattern}'. It has: {known}.");
    }
}
