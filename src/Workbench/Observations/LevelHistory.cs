namespace Workbench;

/// <summary>A series' level day by day: the fit, whose stretches are steps of growth first, and then shifts.</summary>
/// <param name="Ratios">The days that were fitted.</param>
/// <param name="Fit">The trend, the seasons and the offsets.</param>
/// <param name="StepCount">How many of the fit's stretches are steps.</param>
internal sealed record LevelHistory(DailyRatios Ratios, LevelFit Fit, int StepCount)
{
    private const int DaysAroundEdge = 7;
    private const double SmallestJump = 0.05;

    public IEnumerable<Shift> Steps => All.Take(StepCount);

    public IEnumerable<Shift> Shifts => All.Skip(StepCount);

    /// <summary>The days on which a stretch starts or ends, in order.</summary>
    public IEnumerable<int> Edges => Fit.Shifted.SelectMany(days => new[] { days.First, days.End }).Distinct().Order();

    private IEnumerable<Shift> All => Fit.Shifted.Select((days, index) => new Shift(days, Math.Exp(Fit.Offset(index))));

    /// <summary>The factor of trend and season on a day.</summary>
    public double Smooth(int day) => Math.Exp(Fit.Trend(day + 0.5) + Fit.Season(day + 0.5));

    /// <summary>The factor of the steps and shifts on a day.</summary>
    public double FactorOn(int day) =>
        All.Where(shift => day >= shift.Hours.First && day < shift.Hours.End)
            .Aggregate(1.0, (product, shift) => product * shift.Factor);

    /// <summary>
    /// The share of the fitted jump at an edge that the week before it and the week after it show. Shifts of a few days
    /// are passed over. NaN if no jump is left then.
    /// </summary>
    public double Sharpness(int edge)
    {
        var brief = Shifts
            .Where(shift => shift.Hours.Count < DaysAroundEdge)
            .SelectMany(shift => shift.Hours.Indices)
            .ToHashSet();
        List<int> Week(IEnumerable<int> outwards) =>
            [.. outwards.Where(day => Ratios.Weights[day] > 0 && !brief.Contains(day)).Take(DaysAroundEdge)];

        var before = Week(Enumerable.Range(0, edge).Reverse());
        var after = Week(new Stretch(edge, Ratios.Count).Indices);
        double Mean(List<int> days, Func<int, double> value) =>
            days.Sum(day => Ratios.Weights[day] * value(day)) / days.Sum(day => Ratios.Weights[day]);
        double Jump(Func<int, double> value) => Mean(after, value) - Mean(before, value);

        var fitted = Jump(day => Math.Log(FactorOn(day)));
        var shown = Jump(day => Ratios.Logs[day] - Math.Log(Smooth(day)));
        return Math.Abs(fitted) < SmallestJump ? double.NaN : shown / fitted;
    }
}
