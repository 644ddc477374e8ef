namespace Workbench;

/// <summary>
/// An immutable series of values on a regular time axis, with its unit and sources. Missing values are NaN.
/// </summary>
public sealed class TimeSeries
{
    private readonly double[] _data;

    /// <summary>A series from one value for each step of the axis. The values are copied.</summary>
    public TimeSeries(string name, TimeAxis axis, IEnumerable<double> values, Unit unit, Provenance? provenance = null)
        : this(values.ToArray(), name, axis, unit, provenance ?? Provenance.None) { }

    /// <summary>Keeps the array itself, which nobody may change afterwards.</summary>
    internal TimeSeries(double[] data, string name, TimeAxis axis, Unit unit, Provenance provenance)
    {
        if (data.Length != axis.Count)
        {
            throw new WorkbenchException(
                $"The series '{name}' has {data.Length} values, but its axis has {axis.Count} steps."
            );
        }

        var firstInfinite = MissingValues.FirstInfinite(data);
        if (firstInfinite >= 0)
        {
            throw new WorkbenchException(
                $"The series '{name}' is infinite at {Names.Time(axis[firstInfinite])}. Use NaN for a missing value."
            );
        }

        _data = data;
        Name = name;
        Axis = axis;
        Unit = unit;
        Provenance = provenance.InStepsOf(axis.Step);
    }

    /// <summary>The name that figures and tables show.</summary>
    public string Name { get; }

    /// <summary>The intervals that the values belong to.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The unit of the values.</summary>
    public Unit Unit { get; }

    /// <summary>The sources behind the values.</summary>
    public Provenance Provenance { get; }

    /// <summary>One value for each step.</summary>
    public IReadOnlyList<double> Values => Data.AsReadOnly();

    /// <summary>The share of steps that have a value.</summary>
    public double Coverage => Data.Length == 0 ? 0 : Stats.Count(Data) / (double)Data.Length;

    internal double[] Data => SourceTrace.Read(_data, Provenance);

    /// <summary>The value of a step.</summary>
    public double this[int index] => Data[index];

    /// <summary>The value of the interval that holds a UTC time; NaN outside the axis.</summary>
    public double this[DateTime time]
    {
        get
        {
            var utc = TimeAxis.Utc(time);
            if (utc < Axis.Start || utc >= Axis.End)
                return double.NaN;

            return Data[(utc - Axis.Start).Ticks / Axis.Step.Ticks];
        }
    }

    /// <summary>The sum on the steps that both series have. The units must be equal.</summary>
    public static TimeSeries operator +(TimeSeries left, TimeSeries right) =>
        left.Combine(right.Expect(left.Unit), (a, b) => a + b);

    /// <summary>The difference on the steps that both series have. The units must be equal.</summary>
    public static TimeSeries operator -(TimeSeries left, TimeSeries right) =>
        left.Combine(right.Expect(left.Unit), (a, b) => a - b);

    /// <summary>Every value times a factor, in the same unit.</summary>
    public static TimeSeries operator *(TimeSeries series, double factor) => series.Map(value => value * factor);

    /// <summary>Every value times a factor, in the same unit.</summary>
    public static TimeSeries operator *(double factor, TimeSeries series) => series * factor;

    /// <summary>Every value over a number, in the same unit.</summary>
    public static TimeSeries operator /(TimeSeries series, double divisor)
    {
        Require.That(divisor != 0, $"'{series.Name}' cannot be divided by zero.");
        return series.Map(value => value / divisor);
    }

    /// <summary>The ratio of two series of one unit. It is missing where either is, or the second is zero.</summary>
    public static TimeSeries operator /(TimeSeries left, TimeSeries right) =>
        left.Combine(right.Expect(left.Unit), (a, b) => b == 0 ? double.NaN : a / b, Unit.Ratio);

    /// <summary>A series that has one value throughout.</summary>
    public static TimeSeries Of(string name, TimeAxis axis, Unit unit, double value) =>
        new(name, axis, Enumerable.Repeat(value, axis.Count), unit);

    /// <summary>A series that is a function of each step's UTC start, such as a maintenance schedule.</summary>
    public static TimeSeries Of(string name, TimeAxis axis, Unit unit, Func<DateTime, double> value) =>
        new(name, axis, Enumerable.Range(0, axis.Count).Select(step => value(axis[step])), unit);

    /// <summary>The same series under another name.</summary>
    public TimeSeries Named(string name) => new(Data, name, Axis, Unit, Provenance);

    /// <summary>A function of each value, in the same unit unless one is given. Missing values stay missing.</summary>
    public TimeSeries Map(Func<double, double> function, Unit? unit = null)
    {
        var values = Data;
        var mapped = GC.AllocateUninitializedArray<double>(values.Length);
        for (var i = 0; i < values.Length; i++)
            mapped[i] = double.IsNaN(values[i]) ? double.NaN : function(values[i]);

        return With(mapped, unit);
    }

    /// <summary>
    /// A function of this series and another, on the steps that both have. It is missing where either is.
    /// </summary>
    public TimeSeries Combine(TimeSeries other, Func<double, double, double> function, Unit? unit = null)
    {
        var axis = SharedAxis(this, other);
        var left = Axis.Move(Data, axis, double.NaN);
        var right = other.Axis.Move(other.Data, axis, double.NaN);
        var data = new double[axis.Count];
        for (var i = 0; i < data.Length; i++)
            data[i] = double.IsNaN(left[i]) || double.IsNaN(right[i]) ? double.NaN : function(left[i], right[i]);

        return new(data, Name, axis, unit ?? Unit, Provenance.Of(Provenance, other.Provenance));
    }

    /// <summary>The series cut to their common period, and missing wherever any of them is.</summary>
    public static IReadOnlyList<TimeSeries> Align(params IReadOnlyList<TimeSeries> series)
    {
        Require.That(series.Count > 0, "There is no series to align.");
        var axis = SharedAxis(series);
        var data = series.Select(one => (double[])one.Axis.Move(one.Data, axis, double.NaN).Clone()).ToArray();
        ShareGaps(data);
        return [.. series.Select((one, i) => new TimeSeries(data[i], one.Name, axis, one.Unit, one.Provenance))];
    }

    /// <summary>The series on another axis with the same step; missing where it has no value.</summary>
    public TimeSeries On(TimeAxis axis) => new(Axis.Move(Data, axis, double.NaN), Name, axis, Unit, Provenance);

    /// <summary>The part from one UTC time up to, and without, another.</summary>
    public TimeSeries Between(DateTime from, DateTime until)
    {
        var part = Axis.Between(from, until);
        if (part.Count == 0)
        {
            throw new WorkbenchException(
                $"'{Name}' has nothing from {Names.Time(from)} to {Names.Time(until)}: it runs from {Axis}."
            );
        }

        return On(part);
    }

    /// <summary>The series without the missing steps at its start and its end.</summary>
    public TimeSeries Trimmed()
    {
        var first = Array.FindIndex(Data, double.IsFinite);
        var last = Array.FindLastIndex(Data, double.IsFinite);
        return first < 0 ? this : On(Axis.Slice(first, last - first + 1));
    }

    /// <summary>The given UTC years alone. Other years between them become missing.</summary>
    public TimeSeries InYears(params IReadOnlyCollection<int> years)
    {
        Require.That(years.Count > 0, $"No year of '{Name}' was chosen. It has values in {Names.Years(Years())}.");
        var part = Between(TimeAxis.NewYear(years.Min()), TimeAxis.NewYear(years.Max() + 1));
        var data = (double[])part.Data.Clone();
        foreach (var year in part.Axis.Years.Except(years))
        {
            var dropped = part.Axis.Year(year);
            data.AsSpan(part.Axis.OffsetOf(dropped), dropped.Count).Fill(double.NaN);
        }

        return part.With(data);
    }

    /// <summary>The UTC years from the first to the last, both included.</summary>
    public TimeSeries InYearRange(int first, int last) => Between(TimeAxis.NewYear(first), TimeAxis.NewYear(last + 1));

    /// <summary>The UTC years that have values in at least 98 % of their steps.</summary>
    public IReadOnlyList<int> WholeYears() => Years(SeriesStatistics.WholeYear);

    /// <summary>The UTC years that have values, for at least the given share of the full year.</summary>
    /// <remarks>By default a single value makes a year. <see cref="WholeYears"/> leaves such stubs out.</remarks>
    public IReadOnlyList<int> Years(double minimumCoverage = 0)
    {
        Require.Between(minimumCoverage, 0, 1);
        bool IsCovered(int year)
        {
            var present = CountIn(year);
            return present > 0 && present >= minimumCoverage * Axis.StepsIn(year);
        }

        return [.. Axis.Years.Where(IsCovered)];
    }

    /// <summary>The same series with other sources.</summary>
    internal TimeSeries CreditedTo(Provenance sources) => new(Data, Name, Axis, Unit, sources);

    /// <summary>One series for each UTC year that has values.</summary>
    public IReadOnlyDictionary<int, TimeSeries> ByYear()
    {
        var parts = new SortedDictionary<int, TimeSeries>();
        foreach (var year in Years())
            parts[year] = On(Axis.Year(year));
        return parts;
    }

    /// <summary>The series where <paramref name="mask"/> is above zero, and missing elsewhere.</summary>
    public TimeSeries Where(TimeSeries mask) => Combine(mask, (value, keep) => keep > 0 ? value : double.NaN);

    /// <summary>The same values, later by <paramref name="by"/>.</summary>
    public TimeSeries Shift(TimeSpan by) =>
        new(Data, Name, new(Axis.Start + by, Axis.Step, Axis.Count), Unit, Provenance);

    /// <summary>The mean of the values that are present.</summary>
    public double Mean() => Stats.Mean(Data);

    /// <summary>A quantile of the values that are present: 0 gives the lowest and 1 the highest.</summary>
    public double Quantile(double probability) => Stats.QuantileOfUnsorted(Data, probability);

    /// <inheritdoc/>
    public override string ToString()
    {
        var label = Provenance.IsSynthetic ? ", synthetic" : "";
        return $"{Name} [{Unit.Symbol()}], {Axis}, {Coverage:P1} present{label}";
    }

    internal TimeSeries With(double[] data, Unit? unit = null) => new(data, Name, Axis, unit ?? Unit, Provenance);

    internal ReadOnlySpan<double> Span(TimeAxis part) => Data.AsSpan(Axis.OffsetOf(part), part.Count);

    /// <summary>The indices of the steps that have a value.</summary>
    internal IEnumerable<int> PresentSteps() =>
        Enumerable.Range(0, Data.Length).Where(step => !double.IsNaN(Data[step]));

    /// <summary>How many steps of a UTC year have a value.</summary>
    internal int CountIn(int year) => Stats.Count(Span(Axis.Year(year)));

    internal TimeSeries Expect(Unit unit)
    {
        if (Unit == unit)
            return this;

        throw new WorkbenchException($"The unit of '{Name}' is {Unit.Symbol()}, but {unit.Symbol()} is needed here.");
    }

    /// <summary>Makes a step missing in all of the arrays if it is missing in one.</summary>
    private static void ShareGaps(double[][] arrays)
    {
        foreach (var values in arrays[1..])
            MissingValues.Copy(values, arrays[0]);

        foreach (var values in arrays[1..])
            MissingValues.Copy(arrays[0], values);
    }

    private static TimeAxis SharedAxis(params IReadOnlyList<TimeSeries> series)
    {
        var axis = series.Select(one => one.Axis).Aggregate((common, next) => common.Intersect(next));
        if (axis.Count > 0)
            return axis;

        var periods = series.Select(one => $"'{one.Name}' runs from {one.Axis}");
        throw new WorkbenchException($"These series share no time: {string.Join("; ", periods)}.");
    }
}
