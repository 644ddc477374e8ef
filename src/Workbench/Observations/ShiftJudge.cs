namespace Workbench;

/// <summary>A neighbour's series of the same kind, checked on its own.</summary>
internal sealed record Witness(string Title, SeriesCheck Check);

/// <summary>Tells a change in reporting, which may be scaled back, from what may be a real event.</summary>
/// <param name="observed">The hourly values, with their shifts.</param>
/// <param name="expected">What the weather lets one expect on the usual level.</param>
/// <param name="ceiling">For each hour, the most that the series has given on its usual level.</param>
/// <param name="level">The shifts.</param>
/// <param name="around">The calendar and the weather.</param>
/// <param name="witnesses">The neighbours, who are asked last, since opening them takes time.</param>
internal sealed class ShiftJudge(
    double[] observed,
    double[] expected,
    double[] ceiling,
    Level level,
    Circumstances around,
    IEnumerable<Witness> witnesses
)
{
    // Calms, fog and holidays have lasted for two weeks and more.
    private const int ShortestSureHours = 20 * Circumstances.HoursInDay;

    // A lockdown or a war has taken away up to this much of a load.
    private const double LowestRealLoad = 0.55;

    // With less than this left, the series describes something else, unless its unit has changed.
    private const double LowestScalable = 0.05;
    private const double UnitStep = 1000;

    private const double LeastSharpness = 0.5;
    private const double LeastShareOfAgreement = 0.8;
    private const double HighQuantile = 0.99;
    private const double AboveCeiling = 1.2;

    public Fault Judge(Shift shift)
    {
        var fault = Fault.Over(FaultKind.LevelShift, around.Hours, shift.Hours, shift.Factor);
        var doubt = OwnDoubt(shift);
        if (doubt is not null && HighOverCeiling(shift.Hours) > AboveCeiling)
            return fault with { IsBeyondRepair = true };

        var isOtherUnit = Math.Abs(Math.Log(shift.Factor * UnitStep)) < Math.Log(AboveCeiling);
        return fault with
        {
            Doubt = doubt ?? SharedWithNeighbour(fault),
            IsBeyondRepair = shift.Factor < LowestScalable && !isOtherUnit,
        };
    }

    private static double ShareOfExpected(SeriesCheck check, Fault fault)
    {
        var hourly = check.Mended().Resample(TimeAxis.Hour, minimumCoverage: 0.5);
        var hours = Enumerable.Range(0, (int)fault.Hours).Select(hour => fault.From.AddHours(hour));
        var known = hours.Where(time => !double.IsNaN(hourly[time] + check.Expected[time])).ToList();
        return known.Count < fault.Hours / 2
            ? double.NaN
            : known.Sum(time => hourly[time]) / known.Sum(time => check.Expected[time]);
    }

    private string? OwnDoubt(Shift shift)
    {
        var (hours, factor) = shift;
        var edges = new[] { hours.First, hours.End }.Where(edge => edge > 0 && edge < observed.Length).ToList();
        if (hours.Count < ShortestSureHours)
            return around.Kind == SeriesKind.Load ? "a holiday can last so long" : "weather can last so long";
        if (around.Kind == SeriesKind.Load && MayBeRealLoad(factor, edges))
            return "a lockdown or a crisis can do that";
        if (around.Kind == SeriesKind.Pv && factor < 1 && around.IsMostlyFrozen(hours))
            return "the modules may lie under snow";
        if (edges.Exists(edge => !(level.Sharpness(edge) >= LeastSharpness)))
            return "it comes or goes gradually";
        if (!(Agreement(hours) >= LeastShareOfAgreement * Agreement(new(0, observed.Length))))
            return "within it, the series does not follow the weather as it does otherwise";
        if (HighOverCeiling(hours) / factor > AboveCeiling)
            return "scaled back, its peaks would pass all others";
        return null;
    }

    // Sources join, and definitions change, at New Year. A record may start or end in a crisis, and then its other
    // part looks high.
    private bool MayBeRealLoad(double factor, List<int> edges)
    {
        var couldBeFall = factor < 1 || edges.Count < 2;
        var isModerate = Math.Min(factor, 1 / factor) >= LowestRealLoad;
        return couldBeFall && isModerate && !edges.TrueForAll(edge => around.NewYearNear(edge) == edge);
    }

    private string? SharedWithNeighbour(Fault fault)
    {
        bool WentHalfAsFar(Witness one) => Math.Log(ShareOfExpected(one.Check, fault)) / Math.Log(fault.Size) >= 0.5;

        return witnesses.FirstOrDefault(WentHalfAsFar) is { } witness ? $"{witness.Title} had it too" : null;
    }

    private double Agreement(Stretch hours)
    {
        double[] unshifted = [.. hours.Indices.Select(hour => observed[hour] / level.Factors[hour])];
        return new Score(expected[hours.Range], unshifted).R;
    }

    private double HighOverCeiling(Stretch hours) =>
        Stats.QuantileOfUnsorted([.. hours.Indices.Select(hour => observed[hour] / ceiling[hour])], HighQuantile);
}
