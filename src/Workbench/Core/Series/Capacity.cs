namespace Workbench;

/// <summary>
/// Installed capacity in MW over time, known at some dates: a straight line between them, and level outside.
/// </summary>
public sealed class Capacity
{
    /// <summary>Among the sources of an estimated capacity, and of all that is computed from it.</summary>
    internal static readonly Source EstimateMark = new(
        "Estimated capacity",
        "Estimated by the workbench from output and weather"
    );

    private readonly double[] _ticks;
    private readonly double[] _megawatts;
    private readonly bool _stepped;

    /// <summary>Capacity that is known at the given UTC times.</summary>
    public Capacity(IEnumerable<(DateTime Time, double Megawatts)> points, Provenance? provenance = null)
        : this(points, provenance ?? Provenance.None, stepped: false) { }

    private Capacity(IEnumerable<(DateTime Time, double Megawatts)> points, Provenance provenance, bool stepped)
    {
        var inUtc = points.Select(point => (TimeAxis.Utc(point.Time), point.Megawatts));
        Points = [.. inUtc.Distinct().Order()];
        Require.That(Points.Count > 0, "A capacity needs at least one date.");
        foreach (var (time, megawatts) in Points)
            Require.NotNegative(megawatts, $"The capacity at {Names.Time(time)}");
        if (Points.GroupBy(point => point.Time).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new WorkbenchException(
                $"The capacity at {Names.Time(twice.Key)} is given twice, with different values."
            );
        }

        _ticks = [.. Points.Select(point => (double)point.Time.Ticks)];
        _megawatts = [.. Points.Select(point => point.Megawatts)];
        _stepped = stepped;
        Provenance = provenance.AsLevel();
    }

    /// <summary>The known values, oldest first.</summary>
    public IReadOnlyList<(DateTime Time, double Megawatts)> Points { get; }

    /// <summary>The sources behind the values.</summary>
    public Provenance Provenance { get; }

    /// <summary>Whether it is estimated from output and weather, and not published.</summary>
    public bool IsEstimate => Provenance.Sources.Contains(EstimateMark);

    /// <summary>A capacity that never changes.</summary>
    public static Capacity Constant(double megawatts) => new([(DateTime.UnixEpoch, megawatts)]);

    /// <summary>The capacity in MW at a UTC time.</summary>
    public double At(DateTime time)
    {
        double ticks = TimeAxis.Utc(time).Ticks;
        var megawatts = SourceTrace.Read(_megawatts, Provenance);
        if (!_stepped)
            return Stats.Interpolate(_ticks, megawatts, ticks);
        var at = Array.BinarySearch(_ticks, ticks);
        if (at >= 0)
            return megawatts[at];

        var previous = ~at - 1;
        return megawatts[Math.Max(0, previous)];
    }

    /// <summary>The capacity at the start of each step, as a series in MW.</summary>
    public TimeSeries On(TimeAxis axis)
    {
        var megawatts = Enumerable.Range(0, axis.Count).Select(step => At(axis[step]));
        return new("capacity", axis, megawatts, Unit.Megawatt, Provenance);
    }

    /// <summary>The same points, each held until the next one.</summary>
    public Capacity Stepped() => new(Points, Provenance, stepped: true);

    /// <summary>
    /// The capacity as if it were published only every so many months, counted from January: 1 is monthly and 12
    /// yearly.
    /// </summary>
    public Capacity EveryMonths(int months)
    {
        Require.Between(months, 1, 12);
        var dates = new List<DateTime> { TimeAxis.NewYear(Points[0].Time.Year) };
        while (dates[^1] < Points[^1].Time)
            dates.Add(dates[^1].AddMonths(months));
        return new(dates.Select(date => (date, At(date))), Provenance, _stepped);
    }
}
