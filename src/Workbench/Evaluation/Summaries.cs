namespace Workbench;

/// <summary>Tables that describe series.</summary>
public static class Summaries
{
    private const double MegawattHoursPerTerawattHour = 1e6;

    /// <summary>
    /// The lowest, mean and highest value of each series in each UTC year. Years with less than a tenth of their values
    /// are left out.
    /// </summary>
    /// <remarks>For series in MW it adds the energy of a whole year at the mean.</remarks>
    public static Table YearByYear(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        var hasEnergy = all.Exists(one => one.Unit == Unit.Megawatt);
        List<string> columns = ["Series", "Unit", "Lowest", "Mean", "Highest", "Present (%)"];
        if (hasEnergy)
            columns.Add("TWh");

        var rows = from one in all from year in one.Years(minimumCoverage: 0.1) select YearRow(one, year, hasEnergy);
        return new("Year by year", columns, rows, SourcesOf(all));
    }

    /// <summary>The lowest, mean and highest value in each UTC year.</summary>
    public static Table YearByYear(this TimeSeries series) => YearByYear([series]);

    /// <summary>
    /// The shares of each series' variance that lie within days, between the days of a year, and between years.
    /// </summary>
    /// <remarks>The bands are taken from the means of UTC days and years, so that they add up to 1 exactly.</remarks>
    public static Table VarianceBands(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        string[] columns = ["Series", "Intraday", "Seasonal", "Interannual"];
        return new("Variance by time scale", columns, all.Select(VarianceRow), SourcesOf(all));
    }

    /// <summary>
    /// The mean, the standard deviation and the excess kurtosis of each series, which is 0 for a normal distribution.
    /// </summary>
    public static Table Moments(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        string[] columns = ["Series", "Mean", "Standard deviation", "Excess kurtosis"];
        return new("Moments", columns, all.Select(MomentsRow), SourcesOf(all));
    }

    /// <summary>How steady some capacity factors are: their variation, and how low they fall.</summary>
    public static Table Steadiness(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        string[] columns =
        [
            "Series",
            "Mean",
            "Coefficient of variation",
            "Reached in 90 % of hours",
            "Hours below 5 %",
        ];
        return new("Steadiness", columns, all.Select(SteadinessRow), SourcesOf(all));
    }

    private static Provenance SourcesOf(List<TimeSeries> series) => Provenance.Of(series.Select(one => one.Provenance));

    private static List<object?> YearRow(TimeSeries series, int year, bool withEnergy)
    {
        var part = series.On(series.Axis.Year(year));
        var fullSteps = series.Axis.StepsIn(year);
        var lowest = part.Quantile(0);
        var mean = part.Mean();
        var highest = part.Quantile(1);
        var percentPresent = 100 * Stats.Count(part.Data) / fullSteps;
        List<object?> row = [$"{series.Name} {year}", series.Unit.Symbol(), lowest, mean, highest, percentPresent];
        if (withEnergy)
        {
            var megawattHours = mean * fullSteps * series.Axis.Step.TotalHours;
            row.Add(series.Unit == Unit.Megawatt ? megawattHours / MegawattHoursPerTerawattHour : null);
        }

        return row;
    }

    private static object[] VarianceRow(TimeSeries series)
    {
        var totalSquares = Stats.Variance(series.Data) * Stats.Count(series.Data);
        var betweenDays = SquaresBetween(series, time => time.Date) / totalSquares;
        var betweenYears = SquaresBetween(series, time => time.Year) / totalSquares;
        return [series.Name, 1 - betweenDays, betweenDays - betweenYears, betweenYears];
    }

    /// <summary>The sum of squares between periods, as in an analysis of variance.</summary>
    private static double SquaresBetween<TPeriod>(TimeSeries series, Func<DateTime, TPeriod> periodOf)
    {
        var mean = series.Mean();
        var squares = 0.0;
        foreach (var steps in series.PresentSteps().GroupBy(step => periodOf(series.Axis[step])))
        {
            var excess = 0.0;
            foreach (var step in steps)
                excess = excess + series[step] - mean;
            squares += excess * excess / steps.Count();
        }

        return squares;
    }

    private static object[] MomentsRow(TimeSeries series) =>
        [series.Name, series.Mean(), series.StandardDeviation(), series.ExcessKurtosis()];

    private static object[] SteadinessRow(TimeSeries series) =>
        [
            series.Expect(Unit.CapacityFactor).Name,
            series.Mean(),
            series.CoefficientOfVariation(),
            series.Quantile(0.1),
            series.HoursBelow(0.05),
        ];
}
