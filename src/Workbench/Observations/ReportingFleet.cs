namespace Workbench;

/// <summary>Turns the level of a series of output into the capacity behind it.</summary>
internal static class ReportingFleet
{
    // In a shorter record, the best season may be missing.
    private const int DaysOfAllSeasons = 300;

    // What the physical chain's modules reach in a summer's best hours, nearly anywhere.
    private const double SummerPeakOfChain = 0.75;

    private static readonly Source ShapeMark = new(
        "Capacity between published dates",
        "Shaped by the workbench from output and weather"
    );

    /// <summary>
    /// The level's shape, through the published figures that the output agrees with, or else at an assumed height.
    /// </summary>
    public static Capacity Of(Examination found, Evidence evidence, FleetPeaks peaks, Provenance sources)
    {
        var level = found.Level;
        var hours = found.Hours;
        var steadyPeak = found.Peak(FleetPeaks.Quantile) / ShareOfYearsPeak(found, evidence.Weather);
        double PeakAt(DateTime time) => steadyPeak * level.Growth(HourOf(time, hours));

        var published = PublishedCapacities.Agreeing(evidence.Published, found.Mended(), peaks);
        var perPeak = published is null
            ? Capacity.Constant(1 / peaks.Assumed)
            : new(published.Points.Select(point => (point.Time, point.Megawatts / PeakAt(point.Time))));

        var factors = Level.FactorsOf(found.SureShifts, hours.Count);
        double At(DateTime time) =>
            PeakAt(time) * perPeak.At(time) * factors[Math.Min(HourOf(time, hours), hours.Count - 1)];

        var times = level
            .Knots.Select(hour => hours[hour])
            .Concat(Breaks(found))
            .Concat(published?.Points.Select(point => point.Time) ?? []);
        var label = published is null
            ? new(Capacity.EstimateMark)
            : Provenance.Of(published.Provenance, new(ShapeMark));
        return new(times.Distinct().Select(time => (time, At(time))), Provenance.Of(sources, label));
    }

    private static int HourOf(DateTime time, TimeAxis hours) =>
        (int)Math.Clamp((time - hours.Start).TotalHours, 0, hours.Count);

    // A break is two points, a second apart.
    private static IEnumerable<DateTime> Breaks(Examination found)
    {
        var edges = found
            .SureShifts.Concat(found.Level.Steps)
            .SelectMany(shift => new[] { shift.Hours.First, shift.Hours.End });
        var inside = edges.Where(hour => hour > 0 && hour < found.Hours.Count).Select(hour => found.Hours[hour]);
        return inside.SelectMany(time => new[] { time.AddSeconds(-1), time });
    }

    private static double ShareOfYearsPeak(Examination found, Weather weather)
    {
        var days = found.Hours.Count / Circumstances.HoursInDay;
        if (days >= DaysOfAllSeasons)
            return 1;

        Work.NotifyOnce(
            $"A capacity that is estimated from {days} days may be far off, since they may lack the best season."
        );
        if (found.Kind == SeriesKind.Wind)
            return 1;

        var then = PhysicalParts.AtFewSites(weather).Between(found.Hours.Start, found.Hours.End);
        var peakOfChain = new PvArray { Tilt = 30 }
            .Simulate(then)
            .Quantile(FleetPeaks.Quantile);
        return Math.Min(1, peakOfChain / SummerPeakOfChain);
    }
}
