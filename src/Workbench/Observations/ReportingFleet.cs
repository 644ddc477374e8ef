namespace Workbench;

/// <summary>Turns the level of a series of output into the capacity behind it.</summary>
internal static class ReportingFleet
{
    // A national fleet reaches about these capacity factors in its best hour of a thousand.
    private const double PeakQuantile = 0.999;
    private const double PeakOfWind = 0.85;
    private const double PeakOfPv = 0.75;

    public static Capacity Of(Examination found, Provenance sources)
    {
        var level = found.Level;
        var hours = found.Hours;
        var scale = found.Peak(PeakQuantile) / (found.Kind == SeriesKind.Wind ? PeakOfWind : PeakOfPv);

        // A break is two points, a second apart.
        var points = new Dictionary<DateTime, double>();
        var edges = level.Shifts.SelectMany(shift => new[] { shift.Hours.First, shift.Hours.End });
        foreach (var hour in level.Knots.Union(edges))
        {
            var before = level.Factors[Math.Max(hour - 1, 0)];
            var after = level.Factors[Math.Min(hour, hours.Count - 1)];
            points[hours[hour]] = scale * level.Growth(hour) * after;
            if (before != after)
                points[hours[hour].AddSeconds(-1)] = scale * level.Growth(hour) * before;
        }

        var provenance = Provenance.Of(sources, new(Capacity.EstimateMark));
        return new(points.Select(point => (point.Key, point.Value)), provenance);
    }
}
