using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>The temperatures in °C below which people heat and above which they cool.</summary>
internal readonly record struct Thresholds(double Heating, double Cooling)
{
    /// <summary>The three terms of a day's demand: heating degrees, cooling degrees and one.</summary>
    public (double Heating, double Cooling, double Base) Terms(double temperature) =>
        (Math.Max(0, Heating - temperature), Math.Max(0, temperature - Cooling), 1);
}

/// <summary>An hour as the demand model sees it.</summary>
/// <param name="Year">Its UTC year.</param>
/// <param name="Day">Its local date.</param>
/// <param name="Type">0 for a working day, 1 for a Saturday, 2 for a Sunday or holiday.</param>
/// <param name="Hour">Its local hour.</param>
/// <param name="Temperature">The mean temperature of that date.</param>
internal readonly record struct DemandHour(int Year, DateTime Day, int Type, int Hour, double Temperature)
{
    public static readonly string[] TypeNames = ["working days", "Saturdays", "Sundays and holidays"];

    /// <summary>The hours of an axis. Those in the local day before or after the temperatures take the nearest day's.</summary>
    public static DemandHour[] Along(TimeAxis axis, TimeSeries temperature, LocalCalendar calendar)
    {
        var daily = temperature.Expect(Unit.Celsius).Resample(TimeSpan.FromDays(1), minimumCoverage: 0.75);
        return
        [
            .. Enumerable
                .Range(0, axis.Count)
                .Select(step =>
                {
                    var local = calendar.ToLocal(axis[step]);
                    var type =
                        local.DayOfWeek == DayOfWeek.Sunday || calendar.IsHoliday(DateOnly.FromDateTime(local)) ? 2
                        : local.DayOfWeek == DayOfWeek.Saturday ? 1
                        : 0;
                    return new DemandHour(
                        axis[step].Year,
                        local.Date,
                        type,
                        local.Hour,
                        daily[local] is var own && double.IsNaN(own) ? daily[axis[step]] : own
                    );
                }),
        ];
    }
}

/// <summary>One zone's observed days, with the composite daily cycle of its training years, reduced to what a fit needs of each day.</summary>
internal sealed class DemandDays
{
    private readonly List<Day> _days;

    public DemandDays(IReadOnlyList<(DemandHour When, double Demand)> hours, IReadOnlyCollection<int> trainingYears)
    {
        var training = hours
            .Where(hour => trainingYears.Contains(hour.When.Year))
            .ToLookup(hour => 24 * hour.When.Type + hour.When.Hour, hour => hour.Demand);
        Require.That(
            training.Count == 72,
            $"The demand in {Names.Years(trainingYears)} lacks some hour of working days, Saturdays or Sundays, so it has no daily cycle."
        );
        Cycle = [.. Enumerable.Range(0, 72).Select(slot => training[slot].Average())];
        _days =
        [
            .. hours
                .AggregateBy(
                    hour => (hour.When.Year, hour.When.Day),
                    default(Day),
                    (day, hour) =>
                    {
                        var (when, shape) = (hour.When, Cycle[24 * hour.When.Type + hour.When.Hour]);
                        return new(
                            when.Year,
                            when.Type,
                            when.Temperature,
                            day.Hours + 1,
                            day.CycleSquares + shape * shape,
                            day.Products + shape * hour.Demand,
                            day.Squares + hour.Demand * hour.Demand
                        );
                    }
                )
                .Select(day => day.Value),
        ];
    }

    /// <summary>The mean demand in each of the 24 hours of each of the three types of day.</summary>
    public double[] Cycle { get; }

    public BayesianRidge Fit(Thresholds thresholds, IReadOnlyCollection<int> years)
    {
        var (gram, moments, squares, rows) = Sums(thresholds, years);
        return BayesianRidge.Fit(gram, moments, squares, rows);
    }

    public double SquaredError(BayesianRidge fit, Thresholds thresholds, int year)
    {
        var (gram, moments, squares, _) = Sums(thresholds, [year]);
        return squares - 2 * fit.Weights * moments + fit.Weights * (gram * fit.Weights);
    }

    private (Matrix<double> Gram, Vector<double> Moments, double Squares, int Rows) Sums(
        Thresholds thresholds,
        IReadOnlyCollection<int> years
    )
    {
        var (gram, moments, squares, rows) = (new double[81], new double[9], 0.0, 0);
        Span<double> terms = stackalloc double[3];
        var (year, wanted) = (0, false);
        foreach (var day in _days)
        {
            if (day.Year != year)
                (year, wanted) = (day.Year, years.Contains(day.Year));
            if (!wanted)
                continue;
            (terms[0], terms[1], terms[2]) = thresholds.Terms(day.Temperature);
            (squares, rows) = (squares + day.Squares, rows + day.Hours);
            for (int i = 0, first = 3 * day.Type; i < 3; i++)
            {
                moments[first + i] += terms[i] * day.Products;
                for (var j = 0; j < 3; j++)
                    gram[9 * (first + i) + first + j] += terms[i] * terms[j] * day.CycleSquares;
            }
        }
        return (Matrix<double>.Build.Dense(9, 9, gram), Vector<double>.Build.Dense(moments), squares, rows);
    }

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
