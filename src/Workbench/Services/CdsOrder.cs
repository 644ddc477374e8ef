namespace Workbench;

/// <summary>Some years of ERA5, and the fewest jobs that bring what the cache lacks of them.</summary>
internal abstract class CdsOrder(TimeAxis years, CdsResults results)
{
    // Users report such waits for a job, whatever its size.
    private static readonly TimeSpan ShortestQueue = TimeSpan.FromMinutes(8);
    private static readonly TimeSpan LongestQueue = TimeSpan.FromHours(3);

    public TimeAxis Years => years;

    public CdsResults Results => results;

    protected abstract int Points { get; }

    public static string DurationOf(int jobs) =>
        $"{Roughly.Time(jobs * ShortestQueue)} to {Roughly.Time(jobs * LongestQueue)}";

    /// <summary>The requests that are still to be made, in their order.</summary>
    public abstract List<CdsRequest> Missing();

    /// <summary>The weather, once nothing is missing. It may reach beyond the years.</summary>
    public abstract Weather Read();

    /// <summary>The size, the number of jobs and the likely duration.</summary>
    public string Describe()
    {
        var what = $"ERA5 for {Roughly.Count(years.Years.Count, "year")} on {Roughly.Count(Points, "point")}";
        var missing = Missing();
        if (missing.Count == 0)
            return $"{what}, which is in the cache";

        var gigabytes = Math.Max(0.01, missing.Sum(request => request.Bytes) / 1e9);
        var size = $"about {gigabytes:0.0#} GB";
        var jobs = Roughly.Count(missing.Count, "job");
        return $"{what}: {size} in {jobs} at the Climate Data Store, which may take {DurationOf(missing.Count)}";
    }
}
