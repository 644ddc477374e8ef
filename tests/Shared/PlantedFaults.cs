namespace Workbench.Tests;

/// <summary>Puts a known fault into a series, and tells whether a check found it.</summary>
internal static class PlantedFaults
{
    private static readonly double[] Factors = [0.1, 0.5, 2, 10];
    private static readonly double[] FactorsOfLoad = [0.5, 0.8, 1.25, 2];
    private static readonly double[] HoursLate = [-2, -1, 1, 2];

    /// <summary>A fault at a random place: weeks or months for a shift, and hours or days for the others.</summary>
    public static Fault Draw(FaultKind kind, TimeSeries series, Random random)
    {
        var peak = series.Quantile(0.99);
        var (hours, size) = kind switch
        {
            FaultKind.LevelShift => (
                24 * random.Next(21, 120),
                random.GetItems(series.Name == "load" ? FactorsOfLoad : Factors, 1)[0]
            ),
            FaultKind.ClockShift => (24 * random.Next(30, 210), random.GetItems(HoursLate, 1)[0]),
            FaultKind.Spike => (random.Next(1, 3), peak * (0.5 + random.NextDouble())),
            FaultKind.Stuck => (random.Next(24, 120), double.NaN),
            FaultKind.Copy => (24 * random.Next(2, 31), 24 * random.Next(31, 62)),
            _ => (24 * random.Next(3, 30), 0.1 * peak),
        };
        while (true)
        {
            var first = random.Next(kind == FaultKind.Copy ? (int)size + 2 : 2, series.Axis.Count - hours - 2);
            var isWhole =
                series.Values.Skip(first).Take(hours).Count(double.IsNaN) <= hours / 20 && !double.IsNaN(series[first]);
            if (isWhole)
            {
                return new(
                    kind,
                    series.Axis[first],
                    series.Axis[first + hours],
                    kind == FaultKind.Stuck ? series[first] : size
                );
            }
        }
    }

    public static TimeSeries With(this TimeSeries series, Fault fault)
    {
        double ValueAt(DateTime time) =>
            fault.Kind switch
            {
                _ when time < fault.From || time >= fault.Until => series[time],
                FaultKind.LevelShift => fault.Size * series[time],
                FaultKind.ClockShift or FaultKind.Copy => series[time.AddHours(-fault.Size)],
                FaultKind.Spike => series[time] + fault.Size,
                FaultKind.Stuck => fault.Size,
                _ => Math.Max(series[time], fault.Size),
            };
        return TimeSeries.Of(series.Name, series.Axis, series.Unit, ValueAt);
    }

    /// <summary>The finding of the same kind that overlaps most, if any does.</summary>
    public static Fault? Match(this SeriesCheck check, Fault planted)
    {
        double Overlap(Fault found) =>
            Math.Min(found.Until.Ticks, planted.Until.Ticks) - Math.Max(found.From.Ticks, planted.From.Ticks);
        return check.Faults.Where(found => found.Kind == planted.Kind && Overlap(found) > 0).MaxBy(Overlap);
    }

    /// <summary>Both ends lie within a week for a shift, a day for stuck values and nights, and exactly for a spike.</summary>
    public static bool HasDatesOf(this Fault found, Fault planted)
    {
        var slack = planted.Kind switch
        {
            FaultKind.LevelShift or FaultKind.ClockShift => TimeSpan.FromDays(7),
            FaultKind.Spike => TimeSpan.Zero,
            _ => TimeSpan.FromDays(1),
        };
        return (found.From - planted.From).Duration() <= slack && (found.Until - planted.Until).Duration() <= slack;
    }
}
