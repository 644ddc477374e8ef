namespace Workbench;

/// <summary>
/// A paper's own years and variables, as changes to its area's sample: an entry of <c>data/catalog/full</c>.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Area">The area.</param>
/// <param name="Notes">Replace the sample's notes.</param>
/// <param name="Weather">Replaces its weather.</param>
/// <param name="Series">Replace its series of the same names.</param>
/// <param name="Without">The starts of the names of series that are dropped.</param>
internal sealed record FullExtent(
    int Version,
    string Area,
    IReadOnlyList<string> Notes,
    WeatherEntry? Weather = null,
    IReadOnlyDictionary<string, SeriesEntry>? Series = null,
    IReadOnlyList<string>? Without = null
)
{
    private const int CurrentVersion = 1;

    public static IEnumerable<string> Papers => Json.BuiltIn("full");

    public static FullExtent OfPaper(string paper) => Json.ReadBuiltIn<FullExtent>("full", paper, CurrentVersion);

    public static AreaFile Of(AreaFile sample, string? paper)
    {
        var full = Find(sample.Name, paper);
        var series = full.Series?.ToDictionary() ?? [];
        foreach (var (name, entry) in sample.Series)
        {
            if (!full.Drops(name))
                series.TryAdd(name, entry);
        }
        return sample with { Notes = full.Notes, Weather = full.Weather ?? sample.Weather, Series = series };
    }

    /// <summary>The paper's extent if it studied the area, and otherwise that of another paper that did.</summary>
    private static FullExtent Find(string area, string? paper)
    {
        var papers = Papers
            .OrderByDescending(name => name == paper)
            .ThenByDescending(name => name, StringComparer.Ordinal);
        foreach (var name in papers)
        {
            var extent = OfPaper(name);
            if (extent.Area == area)
                return extent;
        }
        throw new WorkbenchException(
            $"No paper studied '{area}', so it has no full extent. "
                + "Use the sample, or name your downloads in an area file."
        );
    }

    private bool Drops(string series) =>
        Without is not null && Without.Any(start => series.StartsWith(start, StringComparison.Ordinal));
}
