namespace Workbench;

/// <summary>Picks UTC years and months, such as those that some series and some weather have in common.</summary>
public static class YearSelection
{
    /// <summary>The years of the weather in which a series has at least a share of its values, oldest first.</summary>
    public static int[] YearsWith(this Weather weather, TimeSeries series, double minimumCoverage = 0.5) =>
        [.. series.Years(minimumCoverage).Intersect(weather.Axis.Years)];

    /// <summary>The years in which each of some series has at least a share of its values; maybe none.</summary>
    public static IReadOnlyList<int> CommonYears(this IEnumerable<TimeSeries> series, double minimumCoverage)
    {
        var yearsOfEach = series.Select(one => one.Years(minimumCoverage).AsEnumerable()).ToList();
        Require.That(yearsOfEach.Count > 0, "There is no series to look for years in.");
        return [.. yearsOfEach.Aggregate(Enumerable.Intersect)];
    }

    /// <summary>The series in the first years that it shares with some weather, or in all if those are fewer.</summary>
    public static TimeSeries FirstYears(this TimeSeries series, int count, Weather weather)
    {
        Require.Positive(count);
        var shared = weather.YearsWith(series);
        Require.That(
            shared.Length > 0,
            $"'{series.Name}' has values in {Names.Years(series.Years())}, "
                + $"and the weather in {Names.Years(weather.Axis.Years)}: they share no year."
        );
        return series.InYears([.. shared.Take(count)]);
    }

    /// <summary>Each of some series in the given years alone.</summary>
    public static IReadOnlyList<TimeSeries> InYears(
        this IEnumerable<TimeSeries> series,
        params IReadOnlyCollection<int> years
    ) => [.. series.Select(one => one.InYears(years))];

    /// <summary>The series in the given UTC months alone, from 1 to 12. The other months become missing.</summary>
    public static TimeSeries InMonths(this TimeSeries series, params IReadOnlyCollection<int> months)
    {
        foreach (var month in months)
            Require.Between(month, 1, 12);
        var isChosen = TimeSeries.Of("months", series.Axis, Unit.Ratio, time => months.Contains(time.Month) ? 1 : 0);
        return series.Where(isChosen);
    }

    /// <summary>The latest years of the weather, or all of it if it has fewer.</summary>
    public static Weather LastYears(this Weather weather, int count)
    {
        Require.Positive(count);
        var years = weather.Axis.Years.TakeLast(count).ToList();
        return weather.InYearRange(years[0], years[^1]);
    }
}
