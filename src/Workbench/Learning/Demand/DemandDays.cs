using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// One zone's observed days, with the composite daily cycle of its training years, reduced to what a fit needs of each
/// day.
/// </summary>
internal sealed class DemandDays
{
    private const int WeightCount = DemandHour.TypeCount * Thresholds.TermCount;

    private readonly List<Day> _days;

    public DemandDays(IReadOnlyList<ObservedDemand> hours, IReadOnlyCollection<int> trainingYears)
    {
        var demandBySlot = hours
            .Where(hour => trainingYears.Contains(hour.When.Year))
            .ToLookup(hour => hour.When.Slot, hour => hour.Demand);
        Require.That(
            demandBySlot.Count == DemandHour.SlotCount,
            $"The demand in {Names.Years(trainingYears)} lacks some hour of working days, Saturdays or Sundays, "
                + "so it has no daily cycle."
        );
        Cycle = [.. Enumerable.Range(0, DemandHour.SlotCount).Select(slot => demandBySlot[slot].Average())];

        var days = hours.AggregateBy(hour => (hour.When.Year, hour.When.Day), default(Day), WithHour);
        _days = [.. days.Select(day => day.Value)];
    }

    /// <summary>The mean demand in each of the 24 hours of each of the three types of day.</summary>
    public double[] Cycle { get; }

    public BayesianRidge Fit(Thresholds thresholds, IReadOnlyCollection<int> years)
    {
        var sums = SumsOver(years, thresholds);
        return BayesianRidge.Fit(sums.Gram, sums.Moments, sums.Squares, sums.Rows);
    }

    public double SquaredError(BayesianRidge fit, Thresholds thresholds, int year)
    {
        var sums = SumsOver([year], thresholds);
        var weights = fit.Weights;
        return sums.Squares - 2 * weights * sums.Moments + weights * (sums.Gram * weights);
    }

    private Day WithHour(Day day, ObservedDemand hour)
    {
        var shape = Cycle[hour.When.Slot];
        return new(
            hour.When.Year,
            hour.When.Type,
            hour.When.Temperature,
            Hours: day.Hours + 1,
            CycleSquares: day.CycleSquares + shape * shape,
            Products: day.Products + shape * hour.Demand,
            Squares: day.Squares + hour.Demand * hour.Demand
        );
    }

    private Sums SumsOver(IReadOnlyCollection<int> years, Thresholds thresholds)
    {
        var gram = new double[WeightCount * WeightCount];
        var moments = new double[WeightCount];
        var squares = 0.0;
        var rows = 0;
        Span<double> terms = stackalloc double[Thresholds.TermCount];
        var year = 0;
        var isYearWanted = false;
        foreach (var day in _days)
        {
            if (day.Year != year)
            {
                year = day.Year;
                isYearWanted = years.Contains(year);
            }

            if (!isYearWanted)
                continue;

            squares += day.Squares;
            rows += day.Hours;
            thresholds.WriteTerms(day.Temperature, terms);
            var first = Thresholds.TermCount * day.Type;
            for (var i = 0; i < Thresholds.TermCount; i++)
            {
                moments[first + i] += terms[i] * day.Products;
                for (var j = 0; j < Thresholds.TermCount; j++)
                    gram[WeightCount * (first + i) + first + j] += terms[i] * terms[j] * day.CycleSquares;
            }
        }

        var gramMatrix = Matrix<double>.Build.Dense(WeightCount, WeightCount, gram);
        return new(gramMatrix, Vector<double>.Build.Dense(moments), squares, rows);
    }

    /// <summary>XᵀX, Xᵀy, yᵀy and the number of rows.</summary>
    private readonly record struct Sums(Matrix<double> Gram, Vector<double> Moments, double Squares, int Rows);

    /// <summary>A local day, with the sums over its hours of cycle², of cycle × demand and of demand².</summary>
    private readonly record struct Day(
        int Year,
        int Type,
        double Temperature,
        int Hours,
        double CycleSquares,
        double Products,
        double Squares
    );
}
