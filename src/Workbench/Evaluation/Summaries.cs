namespace Workbench;

/// <summary>Tables that describe series.</summary>
public static class Summaries
{
    /// <summary>The lowest, mean and highest value of each series in each UTC year. Years with less than a tenth of their values are left out.</summary>
    /// <remarks>For series in MW it adds the energy of a whole year at the mean.</remarks>
    public static Table YearByYear(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        var energy = all.Exists(one => one.Unit == Unit.Megawatt);
        var rows =
            from one in all
            from year in one.Years(minimumCoverage: 0.1)
            let part = one.On(one.Axis.Year(year))
            let steps = one.Axis.StepsIn(year)
            select new object?[]
            {
                $"{one.Name} {year}",
                one.Unit.Symbol(),
                part.Quantile(0),
                part.Mean(),
                part.Quantile(1),
                100 * Stats.Count(part.Data) / steps,
                one.Unit == Unit.Megawatt ? part.Mean() * steps * one.Axis.Step.TotalHours / 1e6 : null,
            }.SkipLast(energy ? 0 : 1);
        string[] columns = ["Series", "Unit", "Lowest", "Mean", "Highest", "Present (%)", "TWh"];
        return new(
            "Year by year",
            columns.SkipLast(energy ? 0 : 1),
            rows,
            Provenance.Of(all.Select(one => one.Provenance))
        );
    }

    /// <summary>The lowest, mean and highest value in each UTC year.</summary>
    public static Table YearByYear(this TimeSeries series) => YearByYear([series]);

    /// <summary>The shares of each series' variance that lie within days, between the days of a year, and between years.</summary>
    /// <remarks>The bands are taken from the means of UTC days and years, so that they add up to 1 exactly.</remarks>
    public static Table VarianceBands(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        return new(
            "Variance by time scale",
            ["Series", "Intraday", "Seasonal", "Interannual"],
            all.Select(one =>
            {
                var (mean, total) = (one.Mean(), Stats.Variance(one.Data) * Stats.Count(one.Data));
                double Between<TKey>(Func<DateTime, TKey> key)
                    where TKey : notnull =>
                    one.Data.Index()
                        .Where(step => !double.IsNaN(step.Item))
                        .AggregateBy(
                            step => key(one.Axis[step.Index]),
                            (Sum: 0.0, Count: 0),
                            (sums, step) => (sums.Sum + step.Item - mean, sums.Count + 1)
                        )
                        .Sum(group => group.Value.Sum * group.Value.Sum / group.Value.Count) / total;
                var (days, years) = (Between(time => time.Date), Between(time => time.Year));
                return new object[] { one.Name, 1 - days, days - years, years };
            }),
            Provenance.Of(all.Select(one => one.Provenance))
        );
    }

    /// <summary>The mean, the standard deviation and the excess kurtosis of each series, which is 0 for a normal distribution.</summary>
    public static Table Moments(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        return new(
            "Moments",
            ["Series", "Mean", "Standard deviation", "Excess kurtosis"],
            all.Select(one =>
            {
                var (mean, variance) = (one.Mean(), Stats.Variance(one.Data));
                return new object[]
                {
                    one.Name,
                    mean,
                    Math.Sqrt(variance),
                    one.Map(value => Math.Pow(value - mean, 4)).Mean() / (variance * variance) - 3,
                };
            }),
            Provenance.Of(all.Select(one => one.Provenance))
        );
    }
}
