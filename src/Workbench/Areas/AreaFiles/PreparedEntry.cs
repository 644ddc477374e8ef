namespace Workbench;

/// <summary>
/// A series that an area file makes from its other series. The area's box shows what it says about it.
/// </summary>
/// <param name="Name">The series' name.</param>
/// <param name="About">How it is made, in words for the reader of a report.</param>
/// <param name="Sum">The series that are added up. One with a minus sign in front is subtracted.</param>
internal sealed record PreparedEntry(string Name, string About, IReadOnlyList<string> Sum)
{
    private const string Placeholder = "{each}";

    /// <summary>Makes the entry stand for one series for each of these words, which replace <c>{each}</c>.</summary>
    public IReadOnlyList<string> Each { get; init; } = [];

    /// <summary>Drops the sign, for a source that changes its convention.</summary>
    public bool Absolute { get; init; }

    /// <summary>Makes the series hourly, free of gaps and at least zero, over the whole years of this series.</summary>
    public string? FillOver { get; init; }

    /// <summary>The series whose daily energy it is scaled to. A day that has none stays as it is.</summary>
    public string? DailyTotals { get; init; }

    /// <summary>The capacities that add up to its own, with signs as in <see cref="Sum"/>.</summary>
    public IReadOnlyList<string> Capacity { get; init; } = [];

    /// <summary>The entry as one line for a reader.</summary>
    public string Describe() => $"{Name.Replace(Placeholder, "…", StringComparison.Ordinal)}: {About}";

    /// <summary>One entry for each series that this one stands for.</summary>
    public IEnumerable<PreparedEntry> Expand() => Each.Count == 0 ? [this] : Each.Select(For);

    private PreparedEntry For(string word)
    {
        string Filled(string text) => text.Replace(Placeholder, word, StringComparison.Ordinal);
        return this with
        {
            Name = Filled(Name),
            Sum = [.. Sum.Select(Filled)],
            FillOver = FillOver is null ? null : Filled(FillOver),
            DailyTotals = DailyTotals is null ? null : Filled(DailyTotals),
            Capacity = [.. Capacity.Select(Filled)],
            Each = [],
        };
    }
}
