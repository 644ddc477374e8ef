namespace Workbench;

/// <summary>Numbers that describe a series. Missing values are left out of all of them.</summary>
public static class SeriesStatistics
{
    /// <summary>The share of its steps that a year needs to count as whole.</summary>
    internal const double WholeYear = 0.98;

    /// <summary>With a smaller share of a year, a season may be missing.</summary>
    internal const double MostOfYear = 0.9;

    /// <summary>The mean squared distance from the mean.</summary>
    public static double Variance(this TimeSeries series) => Stats.Variance(series.Data);

    /// <summary>The square root of the variance, in the series' unit.</summary>
    public static double StandardDeviation(this TimeSeries series) => Math.Sqrt(series.Variance());

    /// <summary>The standard deviation over the mean: the lower, the steadier.</summary>
    public static double CoefficientOfVariation(this TimeSeries series) => series.StandardDeviation() / series.Mean();

    /// <summary>The energy in MWh of a series in MW.</summary>
    public static double Energy(this TimeSeries series)
    {
        var sum = 0.0;
        foreach (var value in series.Expect(Unit.Megawatt).Data)
            sum += double.IsNaN(value) ? 0 : value;

        return sum * series.Axis.Step.TotalHours;
    }

    /// <summary>How many hours the series spends below a level.</summary>
    public static double HoursBelow(this TimeSeries series, double level) => HoursWhere(series, value => value < level);

    /// <summary>How many hours the series spends above a level.</summary>
    public static double HoursAbove(this TimeSeries series, double level) => HoursWhere(series, value => value > level);

    /// <summary>The mean of each UTC year, from the first to the last, that has 98 % of its values.</summary>
    public static IReadOnlyDictionary<int, double> YearlyMeans(this TimeSeries series, int first = 1, int last = 9999)
    {
        var years = series.Years(WholeYear).Where(year => year >= first && year <= last);
        return new YearlyFigures(years, year => series.InYears(year).Mean(), series.Provenance);
    }

    /// <summary>How heavy the tails are: 0 for a normal distribution.</summary>
    internal static double ExcessKurtosis(this TimeSeries series)
    {
        const double NormalKurtosis = 3;
        var mean = series.Mean();
        var variance = series.Variance();
        var fourthMoment = series.Map(value => Math.Pow(value - mean, 4)).Mean();
        return fourthMoment / (variance * variance) - NormalKurtosis;
    }

    private static double HoursWhere(TimeSeries series, Func<double, bool> counts)
    {
        series.Provenance.NotifyOfBestEstimates();
        return series.Data.Count(counts) * series.Axis.Step.TotalHours;
    }
}
