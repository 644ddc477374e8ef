namespace Workbench;

/// <summary>Values as a file holds them, on the axis of its stamps. Every reader ends here, so conversion happens in one place.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Stamps">The stamps in UTC, whatever they stand for.</param>
/// <param name="Values">One stored value for each stamp.</param>
/// <param name="Place">Names the place of a value in the file, for errors.</param>
internal sealed record StoredSeries(string Name, TimeAxis Stamps, double[] Values, Func<int, string> Place)
{
    private static readonly double[] UsualFillValues = [-999, -999.9, -9999, -99999, 999999];

    public TimeSeries Convert(StoredUnit unit, ReadOptions options, Provenance provenance)
    {
        var values =
            options.Missing.Count == 0
                ? (double[])Values.Clone()
                : Array.ConvertAll(Values, value => options.Missing.Contains(value) ? double.NaN : value);
        if (options.RunningSum == true)
            values = Increments(values);
        var (low, high) = Plausible(unit.Unit);
        for (var i = 0; i < values.Length; i++)
        {
            var value = unit.Convert(values[i] * options.Scale, Stamps.Step);
            if (value < options.ValidMin || value > options.ValidMax)
                value = double.NaN;
            else if (
                value < low
                || value > high
                || (
                    Math.Abs(values[i]) >= 999
                    && options.ValidMin is null
                    && unit.Unit != Unit.WattsPerSquareMetre
                    && UsualFillValues.Contains(values[i])
                )
            )
            {
                throw new WorkbenchException(
                    $"{Place(i)}: {Values[i]:G7} would be {value:G5} {unit.Unit.Symbol()}, which is not plausible. "
                        + $"If the unit is wrong, set Unit. If the value marks a gap, set Missing = [{FormattableString.Invariant($"{Values[i]}")}]; to drop outliers, set ValidMin and ValidMax."
                );
            }

            values[i] = unit.Unit == Unit.WattsPerSquareMetre ? Math.Max(0, value) : value;
        }

        var stamp = options.Stamp ?? (options.RunningSum == true ? Stamp.End : Stamp.Start);
        if (stamp == Stamp.Instant)
        {
            for (var i = 0; i + 1 < values.Length; i++)
            {
                if (!double.IsNaN(values[i + 1]))
                    values[i] = (values[i] + values[i + 1]) / 2;
            }
        }

        return new(
            values,
            Name,
            new(Stamps.Start - Early(stamp, Stamps.Step), Stamps.Step, Stamps.Count),
            unit.Unit,
            provenance
        );
    }

    /// <summary>How long before its stamp an interval starts.</summary>
    public static TimeSpan Early(Stamp stamp, TimeSpan step) =>
        stamp switch
        {
            Stamp.End => step,
            Stamp.Middle => step / 2,
            _ => TimeSpan.Zero,
        };

    private static (double Low, double High) Plausible(Unit unit) =>
        unit switch
        {
            Unit.CapacityFactor => (-0.25, 1.25),
            Unit.Megawatt => (-3e6, 3e6),
            Unit.MetresPerSecond => (-120, 120),
            Unit.WattsPerSquareMetre => (-50, 1600),
            Unit.Celsius => (-95, 65),
            Unit.Pascal => (30_000, 112_000),
            Unit.KilogramsPerCubicMetre => (0.4, 1.8),
            _ => (double.MinValue, double.MaxValue),
        };

    // The first step after midnight holds its own amount. The stamp at midnight holds the whole past day, or, in forecasts,
    // the zero of the new one, give or take rounding; the last step's amount is then known only if the sum had stopped growing.
    private double[] Increments(double[] sums)
    {
        var amounts = new double[sums.Length];
        for (var i = 0; i < sums.Length; i++)
        {
            var (clock, before) = (Stamps[i].TimeOfDay, i > 0 ? sums[i - 1] : double.NaN);
            amounts[i] =
                clock == Stamps.Step ? sums[i]
                : clock == TimeSpan.Zero && sums[i] < 0.01 * before
                    ? (amounts[i - 1] <= 1e-3 * Math.Abs(before) ? 0 : double.NaN)
                : sums[i] - before;
        }
        return amounts;
    }
}
