using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// Values as a file holds them, on the axis of its stamps. Every reader ends here, so conversion happens in one place.
/// </summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Stamps">The stamps in UTC, whatever they stand for.</param>
/// <param name="Values">One stored value for each stamp.</param>
/// <param name="Place">Names the place of a value in the file, for errors.</param>
internal sealed record StoredSeries(string Name, TimeAxis Stamps, double[] Values, Func<int, string> Place)
{
    // A running sum has started again if it falls below this share of the one before.
    private const double RestartedShare = 0.01;

    // A running sum has stopped growing if a step adds no more than this share of it.
    private const double StalledShare = 1e-3;

    // More than this share of implausible values are a wrong unit, and no outliers.
    private const double MostOutliers = 0.02;

    private const double FilledShare = 0.9;
    private const string SumRemedy =
        "The values grow through each day, as sums since midnight do. Set RunningSum = true.";

    private const double SmallestFillSize = 999;
    private static readonly double[] UsualFillValues = [-999, -999.9, -9999, -99999, 999999];

    // An anemometer's offset may lie a little below zero. Loggers mark gaps with −1 and 99.9.
    private static readonly PlausibleRange Speeds = new(-0.5, 90);

    private static readonly Regex SpeedName = new("speed|geschw|vitesse|veloci|^(?:ws|ff)(?![a-z])", Patterns.AnyCase);

    private static readonly Regex ComponentName = new(
        "(?<![a-z])[uvw](?:as?)?(?![a-z])|ward|zonal|meridional|vertical|component|anomal|diff|delta|change|error|bias",
        Patterns.AnyCase
    );

    /// <summary>Whether the workbench saved these values, which then come back as they were, plausible or not.</summary>
    public bool IsOwn { get; init; }

    /// <summary>An array as long as the values, in which to convert them. By default a new one.</summary>
    public double[]? Room { get; init; }

    public TimeSeries Convert(StoredUnit unit, ReadOptions options, Provenance provenance)
    {
        var isRunningSum = options.RunningSum == true;
        if (options.RunningSum is null && unit is { IsEnergy: true, Unit: Unit.WattsPerSquareMetre })
            RefuseUndeclaredSums();

        var values = CopyWithGaps(options.Missing);
        if (isRunningSum)
            values = Increments(values);
        ConvertInPlace(values, unit, options);

        var stamp = options.Stamp ?? (isRunningSum ? Stamp.End : Stamp.Start);
        if (stamp == Stamp.Instant)
            AverageWithNext(values);

        var start = Stamps.Start - Early(stamp, Stamps.Step);
        var axis = new TimeAxis(start, Stamps.Step, Stamps.Count);
        return new(values, Name, axis, unit.Unit, provenance);
    }

    /// <summary>How long before its stamp an interval starts.</summary>
    public static TimeSpan Early(Stamp stamp, TimeSpan step) =>
        stamp switch
        {
            Stamp.End => step,
            Stamp.Middle => step / 2,
            _ => TimeSpan.Zero,
        };

    // Over a whole day, amounts for each step must fall when the sun sets.
    private void RefuseUndeclaredSums()
    {
        var filled = Stats.Count(Values);
        var holdsWholeDays = filled * Stamps.Step >= TimeSpan.FromDays(1) && filled >= FilledShare * Values.Length;
        if (holdsWholeDays && GrowsThroughEachDay())
            throw new WorkbenchException($"{Place(Array.FindIndex(Values, value => value > 0))}: {SumRemedy}");
    }

    private double[] CopyWithGaps(IReadOnlyList<double> missing)
    {
        var copy = Room ?? GC.AllocateUninitializedArray<double>(Values.Length);
        Values.CopyTo(copy, 0);
        foreach (var mark in missing)
            MissingValues.Mark(copy, mark);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvertInPlace(double[] values, StoredUnit unit, ReadOptions options)
    {
        // A scale that was set in place of a header's "in 1000" is not applied on top of it.
        var isSaidTwice = options.Unit is null && options.Scale == unit.Multiple;
        var factor = isSaidTwice ? unit.Factor : options.Scale * unit.Factor;
        var isAsSaved = IsOwn && factor == 1 && options.Unit is null;
        var (low, high) = isAsSaved ? PlausibleRange.Any : RangeOf(unit.Unit, factor);
        var isIrradiance = unit.Unit == Unit.WattsPerSquareMetre && !isAsSaved;
        var refusesFillValues = options.ValidMin is null && !isIrradiance && !isAsSaved;
        var hours = unit.IsEnergy ? Stamps.Step.TotalHours : 1;
        var offset = unit.Offset;
        var validMin = options.ValidMin ?? double.NegativeInfinity;
        var validMax = options.ValidMax ?? double.PositiveInfinity;
        var conversion = new Conversion(factor, hours, offset)
        {
            Low = Math.Max(low, isIrradiance ? Math.Max(0, validMin) : validMin),
            High = Math.Min(high, validMax),
            LowestStored = refusesFillValues ? UsualFillValues.Where(fill => fill < 0).Max() : double.NegativeInfinity,
            HighestStored = refusesFillValues ? UsualFillValues.Max() : double.PositiveInfinity,
        };
        for (
            var i = conversion.ApplyWhileUsual(values);
            i < values.Length;
            i += 1 + conversion.ApplyWhileUsual(values.AsSpan(i + 1))
        )
        {
            var stored = values[i];
            var value = stored * factor / hours + offset;
            if (value < validMin || value > validMax)
                value = double.NaN;
            else if (value < low || value > high || (refusesFillValues && IsUsualFillValue(stored)))
                throw Implausible(i, value, unit.Unit, options);

            values[i] = isIrradiance ? Math.Max(0, value) : value;
        }
    }

    // A difference of capacity factors has both signs. A mark for gaps, such as -1, is a whole number.
    private PlausibleRange RangeOf(Unit unit, double factor)
    {
        if (unit == Unit.MetresPerSecond && IsSpeed())
            return Speeds;

        var range = PlausibleRange.Of(unit);
        var isDifference =
            unit == Unit.CapacityFactor
            && Array.Exists(Values, value => value * factor < range.Low && !double.IsInteger(value))
            && Array.Exists(Values, value => value * factor > 0);
        return isDifference ? range with { Low = -range.High } : range;
    }

    // A component of the wind has many negative values, and a mark for gaps is always the same.
    private bool IsSpeed() =>
        !ComponentName.IsMatch(Name)
        && (SpeedName.IsMatch(Name) || Values.Where(value => value < Speeds.Low).Distinct().Take(2).Count() == 1);

    // The first test spares most values the search.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUsualFillValue(double stored) =>
        Math.Abs(stored) >= SmallestFillSize && UsualFillValues.Contains(stored);

    private WorkbenchException Implausible(int index, double converted, Unit unit, ReadOptions options)
    {
        var finding = $"{Values[index]:G7} would be {converted:G5} {unit.Symbol()}, which is not plausible.";
        return new($"{Place(index)}: {finding} {Remedy(Values[index], unit, options)}");
    }

    // Dropping the largest of some running sums would leave the rest, which are just as wrong.
    private string Remedy(double stored, Unit unit, ReadOptions options)
    {
        var mayBeSummed = unit == Unit.WattsPerSquareMetre && options.RunningSum != true;
        if (mayBeSummed && !IsUsualFillValue(stored) && GrowsThroughEachDay())
            return SumRemedy;
        if (options.RunningSum == true && !GrowsThroughEachDay() && !IsUsualFillValue(stored))
            return "The values fall within a day, which sums since 00:00 UTC never do. Set RunningSum = false.";

        return $"If the unit is wrong, set Unit. If the value marks a gap, set Missing = [{stored}]"
            + (AreOutliersFew(stored) ? "; to drop outliers, set ValidMin and ValidMax." : ".");
    }

    private bool GrowsThroughEachDay()
    {
        var withinDays = Enumerable.Range(1, Values.Length - 1).Where(i => Stamps[i].TimeOfDay > Stamps.Step).ToList();
        var slack = StalledShare * Values.Where(double.IsFinite).Max();
        return withinDays.Exists(i => Values[i] > Values[i - 1] + slack)
            && !withinDays.Exists(i => Values[i] < Values[i - 1] - slack);
    }

    private bool AreOutliersFew(double outlier)
    {
        var beyond = Values.Count(value => outlier > 0 ? value >= outlier : value <= outlier);
        return beyond <= Math.Max(1, MostOutliers * Stats.Count(Values));
    }

    /// <summary>Turns instants into the means of the intervals between them, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AverageWithNext(double[] values)
    {
        var i = 0;
        for (; i + Vector<double>.Count < values.Length; i += Vector<double>.Count)
        {
            var (own, next) = (new Vector<double>(values, i), new Vector<double>(values, i + 1));
            Vector.ConditionalSelect(Vector.IsNaN(next), own, (own + next) * 0.5).CopyTo(values, i);
        }

        for (; i + 1 < values.Length; i++)
        {
            if (!double.IsNaN(values[i + 1]))
                values[i] = (values[i] + values[i + 1]) / 2;
        }
    }

    // The first step after midnight holds its own amount. The stamp at midnight holds the whole past day, or, in
    // forecasts, the zero of the new one, give or take rounding; the last step's amount is then known only if the sum
    // had stopped growing.
    private double[] Increments(double[] sums)
    {
        var amounts = new double[sums.Length];
        for (var i = 0; i < sums.Length; i++)
        {
            var clock = Stamps[i].TimeOfDay;
            var before = i > 0 ? sums[i - 1] : double.NaN;
            var sinceStartOfSum = clock == TimeSpan.Zero ? TimeSpan.FromDays(1) : clock;
            if (sinceStartOfSum == Stamps.Step)
            {
                amounts[i] = sums[i];
            }
            else if (sinceStartOfSum < Stamps.Step)
            {
                // The sum started again within this step, and what it had gained before that is lost.
                amounts[i] = double.NaN;
            }
            else if (clock == TimeSpan.Zero && sums[i] < RestartedShare * before)
            {
                var hadStalled = amounts[i - 1] <= StalledShare * Math.Abs(before);
                amounts[i] = hadStalled ? 0 : double.NaN;
            }
            else
            {
                amounts[i] = sums[i] - before;
            }
        }

        return amounts;
    }
}
