namespace Workbench;

/// <summary>Series as the columns of one table: on an axis that spans them all, each with a name of its own.</summary>
internal sealed record SideBySide(TimeAxis Axis, TimeSeries[] Series)
{
    /// <summary>The name of the column of times that stands before the series.</summary>
    public const string TimeName = "time";

    public static SideBySide Of(IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to put into the table.");
        var names = all.Select(one => one.Name).Append(TimeName);
        foreach (var (name, count) in names.CountBy(name => name))
        {
            if (count > 1)
                throw new WorkbenchException($"Two columns would be named '{name}'. Rename a series with Named.");
        }

        var axis = all.Select(one => one.Axis).Aggregate((a, b) => a.Union(b));
        return new(axis, [.. all.Select(one => one.On(axis))]);
    }

    public DateTime[] Times() => [.. Enumerable.Range(0, Axis.Count).Select(step => Axis[step])];
}
