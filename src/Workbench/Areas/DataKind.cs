namespace Workbench;

/// <summary>The kinds of data on which an area can be opened.</summary>
public enum DataKind
{
    /// <summary>Sample data if it can be had, and otherwise demo data, with a notice that says why.</summary>
    Auto,

    /// <summary>Real public data that the catalog pins; downloaded on first use.</summary>
    Sample,

    /// <summary>
    /// A paper's own years and variables, from the services or your downloads; or whatever your own area file names.
    /// </summary>
    Full,

    /// <summary>Seeded synthetic data. It needs nothing and reproduces nothing.</summary>
    Demo,
}

internal static class DataKinds
{
    public static string Word(this DataKind kind) => kind.ToString().ToLowerInvariant();

    public static DataKind Parse(string word)
    {
        var kinds = Enum.GetValues<DataKind>();
        foreach (var kind in kinds)
        {
            if (kind.Word().Equals(word, StringComparison.OrdinalIgnoreCase))
                return kind;
        }
        throw new WorkbenchException($"'{word}' is not a kind of data. Use {Names.List(kinds.Select(Word))}.");
    }
}
