namespace Workbench;

/// <summary>A stretch of hours in which a series is a multiple of what it is otherwise.</summary>
internal sealed record Shift(Stretch Hours, double Factor);

/// <summary>
/// How an hourly series stands to its physical model over time: a slow curve, steps of growth, and shifts on top.
/// </summary>
internal sealed class Level
{
    private const int HoursInDay = Circumstances.HoursInDay;

    // A shift's ends are looked for this far around the midnights that the days gave.
    private const int HoursAroundEdge = 36;

    // Christmas lowers a load by up to this factor, which hides the day of a smaller jump.
    private const double DepthOfChristmas = 1.5;

    private readonly LevelHistory _history;
    private readonly double[] _steps;
    private readonly Dictionary<int, int> _hourOfEdge;

    private Level(LevelHistory history, double[] observed, double[] modelled, Circumstances around)
    {
        _history = history;
        var smooth = new double[observed.Length];
        for (var day = 0; day < around.Days; day++)
            smooth.AsSpan(DailyRatios.HoursOf(new(day, day + 1), smooth.Length).Range).Fill(history.Smooth(day));

        double[] onSmoothLevel = [.. modelled.Select((value, hour) => value * smooth[hour])];
        _hourOfEdge = SettleEdges(observed, onSmoothLevel, around);
        Shift InHours(Shift days) =>
            days with
            {
                Hours = new(_hourOfEdge[days.Hours.First], _hourOfEdge[days.Hours.End]),
            };

        Shifts = [.. history.Shifts.Select(InHours)];
        Steps = [.. history.Steps.Select(InHours)];
        Factors = FactorsOf(Shifts, observed.Length);
        _steps = FactorsOf(Steps, observed.Length);
        Usual = [.. smooth.Select((value, hour) => value * _steps[hour])];
    }

    /// <summary>
    /// For each hour, the series over its model without any shift: growth, and the model's seasonal error.
    /// </summary>
    public double[] Usual { get; }

    /// <summary>For each hour, the factor of its shift, or 1.</summary>
    public double[] Factors { get; }

    public List<Shift> Shifts { get; }

    /// <summary>The stretches before or after a fleet grew at once. They may lie within each other.</summary>
    public List<Shift> Steps { get; }

    /// <summary>The hours at which the growth may bend.</summary>
    public IEnumerable<int> Knots =>
        _history.Fit.Knots.Select(day => Math.Min(Usual.Length, (int)Math.Round(day * HoursInDay)));

    public static Level Of(double[] observed, double[] modelled, Circumstances around)
    {
        var history = LevelShifts.Find(new(observed, modelled, around.TrustIn), around.Kind);
        return new(history, observed, modelled, around);
    }

    /// <summary>For each of so many hours, the product of the factors of the shifts that hold it.</summary>
    public static double[] FactorsOf(IEnumerable<Shift> shifts, int hours)
    {
        double[] factors = [.. Enumerable.Repeat(1.0, hours)];
        foreach (var shift in shifts)
        {
            foreach (var hour in shift.Hours.Indices)
                factors[hour] *= shift.Factor;
        }
        return factors;
    }

    public double Growth(int hour) =>
        Math.Exp(_history.Fit.Trend((double)hour / HoursInDay)) * _steps[Math.Min(hour, _steps.Length - 1)];

    /// <summary>The share of the jump at a shift's end that the days right around it show.</summary>
    public double Sharpness(int edge) => _history.Sharpness(_hourOfEdge.First(pair => pair.Value == edge).Key);

    /// <summary>For each day on which a stretch starts or ends, the hour at which the jump fits best.</summary>
    private Dictionary<int, int> SettleEdges(double[] observed, double[] expected, Circumstances around)
    {
        // Roots weigh an error on the low level nearly as much as one on the high.
        double Miss(int hour, double factor)
        {
            var miss = Math.Sqrt(Math.Max(0, observed[hour])) - Math.Sqrt(factor * expected[hour]);
            return double.IsNaN(miss) ? 0 : miss * miss;
        }

        var days = _history.Edges.Where(day => day > 0 && day < around.Days).ToList();
        var settled = new Dictionary<int, int> { [0] = 0, [around.Days] = observed.Length };
        foreach (var (index, day) in days.Index())
        {
            var edge = HoursInDay * day;
            var before = _history.FactorOn(day - 1);
            var after = _history.FactorOn(day);
            var afterPrevious = index > 0 ? settled[days[index - 1]] + 1 : 1;
            var beforeNext = index + 1 < days.Count ? HoursInDay * days[index + 1] - 1 : observed.Length;
            var window = new Stretch(
                Math.Max(edge - HoursAroundEdge, afterPrevious),
                Math.Min(edge + HoursAroundEdge, beforeNext)
            );
            double Cost(int split) => window.Indices.Sum(hour => Miss(hour, hour < split ? before : after));

            var isHiddenByChristmas =
                around.Kind == SeriesKind.Load && Math.Max(after / before, before / after) < DepthOfChristmas;
            var newYear = isHiddenByChristmas ? around.NewYearNear(edge) : null;
            settled[day] =
                newYear >= afterPrevious && newYear < beforeNext
                    ? newYear.Value
                    : window.Indices.OrderBy(split => Math.Abs(split - edge)).DefaultIfEmpty(afterPrevious).MinBy(Cost);
        }
        return settled;
    }
}
