namespace Workbench;

/// <summary>What the series of several places do together.</summary>
public static class Together
{
    /// <summary>Of the steps in which the row's series is above zero, the share in which the column's is too.</summary>
    public static Table Coincidence(this IEnumerable<TimeSeries> occurrences)
    {
        var all = TimeSeries.Align([.. occurrences]);
        double Share(TimeSeries given, TimeSeries other)
        {
            var steps = given.Data.Zip(other.Data).Where(step => step.First > 0).ToList();
            return steps.Count(step => step.Second > 0) / (double)steps.Count;
        }

        object?[] Row(TimeSeries given) => [given.Name, .. all.Select(other => (object?)Share(given, other))];

        var provenance = Provenance.Of(all.Select(series => series.Provenance));
        return new("Coincidence", ["While in", .. all.Select(series => series.Name)], all.Select(Row), provenance);
    }

    /// <summary>
    /// The mean of series of one unit, each with a weight such as its load. It is missing where any is.
    /// </summary>
    public static TimeSeries WeightedMean(this IEnumerable<TimeSeries> series, Func<TimeSeries, double> weight)
    {
        var all = series.ToList();
        var weights = all.ConvertAll(one => Require.NotNegative(weight(one), $"The weight of '{one.Name}'"));
        var total = Require.Positive(weights.Sum(), "The sum of the weights");
        return all.Zip(weights, (one, own) => one * (own / total)).Sum().Named("weighted mean");
    }
}
