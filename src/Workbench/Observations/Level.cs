namespace Workbench;

/// <summary>A stretch of hours in which a series is a multiple of what it is otherwise.</summary>
internal sealed record Shift(Stretch Hours, double Factor);

/// <summary>
/// How an hourly series stands to its physical model over time: a slow curve, and shifts on top of it.
/// </summary>
internal sealed class Level
{
    private const int HoursInDay = 24;

    // A shift's ends are looked for this far around the midnights that the days gave.
    private const int HoursAroundEdge = 36;

    private readonly LevelFit _fit;

    public Level(double[] observed, double[] modelled, SeriesKind kind, Func<int, double> trustInDay)
    {
        _fit = LevelShifts.Find(new(observed, modelled, trustInDay), kind);
        Usual = new double[observed.Length];
        for (var first = 0; first < Usual.Length; first += HoursInDay)
        {
            var day = first / HoursInDay + 0.5;
            var hours = Math.Min(HoursInDay, Usual.Length - first);
            Usual.AsSpan(first, hours).Fill(Math.Exp(_fit.Trend(day) + _fit.Season(day)));
        }

        Shift InHours(Stretch days, int index) =>
            new(DailyRatios.HoursOf(days, observed.Length), Factor: Math.Exp(_fit.Offset(index)));
        Shifts = [.. _fit.Shifted.Select(InHours)];
        SettleEdges(observed, modelled);
        Factors = [.. Enumerable.Repeat(1.0, observed.Length)];
        Shifts.ForEach(shift => Factors.AsSpan(shift.Hours.Range).Fill(shift.Factor));
    }

    /// <summary>
    /// For each hour, the series over its model without any shift: growth, and the model's seasonal error.
    /// </summary>
    public double[] Usual { get; }

    /// <summary>For each hour, the factor of its shift, or 1.</summary>
    public double[] Factors { get; }

    public List<Shift> Shifts { get; }

    /// <summary>The hours at which the growth may bend.</summary>
    public IEnumerable<int> Knots =>
        _fit.Knots.Select(day => Math.Min(Usual.Length, (int)Math.Round(day * HoursInDay)));

    public double Growth(int hour) => Math.Exp(_fit.Trend((double)hour / HoursInDay));

    private void SettleEdges(double[] observed, double[] modelled)
    {
        // Roots weigh an error on the low level nearly as much as one on the high.
        double Miss(int hour, double factor)
        {
            var miss = Math.Sqrt(Math.Max(0, observed[hour])) - Math.Sqrt(factor * Usual[hour] * modelled[hour]);
            return double.IsNaN(miss) ? 0 : miss * miss;
        }

        var edges = Shifts.SelectMany(shift => new[] { shift.Hours.First, shift.Hours.End }).Distinct().ToList();
        var settled = new Dictionary<int, int>();
        foreach (var (index, edge) in edges.Index())
        {
            var before = Shifts.Find(shift => shift.Hours.End == edge)?.Factor ?? 1;
            var after = Shifts.Find(shift => shift.Hours.First == edge)?.Factor ?? 1;
            var afterPrevious = index > 0 ? settled[edges[index - 1]] + 1 : 0;
            var beforeNext = index + 1 < edges.Count ? edges[index + 1] - 1 : observed.Length;
            var earliest = Math.Max(edge - HoursAroundEdge, afterPrevious);
            var latest = Math.Min(edge + HoursAroundEdge, beforeNext);
            var window = new Stretch(earliest, latest);
            double Cost(int split) => window.Indices.Sum(hour => Miss(hour, hour < split ? before : after));

            var isAtEnd = edge == 0 || edge == observed.Length;
            settled[edge] = isAtEnd ? edge : window.Indices.OrderBy(split => Math.Abs(split - edge)).MinBy(Cost);
        }

        for (var index = 0; index < Shifts.Count; index++)
        {
            var hours = Shifts[index].Hours;
            Shifts[index] = Shifts[index] with { Hours = new(settled[hours.First], settled[hours.End]) };
        }
    }
}
