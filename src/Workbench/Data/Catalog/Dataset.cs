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
    private static readonly Lazy<Dataset[]> Entries = new(() =>
        [.. Json.BuiltIn("datasets").Select(name => Json.ReadBuiltIn<Dataset>("datasets", name, 1))]
    );

    public static IReadOnlyList<Dataset> All => Entries.Value;

    public Source Source => new(Title, Credit) { IsNonCommercial = NonCommercial };

    public static Dataset Named(string name) =>
        All.FirstOrDefault(dataset => dataset.Name == name)
        ?? throw new WorkbenchException(
            $"The catalog has no data set '{name}'. It has: {Names.List(All.Select(dataset => dataset.Name), 60)}."
        );

    /// <summary>The files whose address ends in a pattern with * and ?.</summary>
    public IReadOnlyList<PinnedFile> Matching(string pattern) =>
        Files.Where(file => FileSystemName.MatchesSimpleExpression("*/" + pattern, file.Url)).ToList()
            is { Count: > 0 } found
            ? found
            : throw new WorkbenchException(
                $"The data set '{Name}' has no file '{pattern}'. It has: {Names.List(Files.Select(file => file.Name))}."
            );
}
