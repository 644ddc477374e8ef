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
        var rows = from one in all
                   from year in one.Years(minimumCoverage: 0.1)
                   let part = one.On(one.Axis.Year(year))
                   let steps = one.Axis.StepsIn(year)
                   select new object?[]
                   {
                       $"{one.Name} {year}", one.Unit.Symbol(), part.Quantile(0), part.Mean(), part.Quantile(1), 100 * Stats.Count(part.Data) / steps,
                       one.Unit == Unit.Megawatt ? part.Mean() * steps * one.Axis.Step.TotalHours / 1e6 : null,
                   }.SkipLast(energy ? 0 : 1);
        string[] columns = ["Series", "Unit", "Lowest", "Mean", "Highest", "Present (%)", "TWh"];
        return new("Year by year", columns.SkipLast(energy ? 0 : 1), rows, Provenance.Of(all.Select(one => one.Provenance)));
    }

    /// <summary>The lowest, mean and highest value in each UTC year.</summary>
    public static Table YearByYear(this TimeSeries series) => YearByYear([series]);
}
