namespace Workbench;

/// <summary>What an observed series measures, which says how it follows the weather.</summary>
internal enum SeriesKind
{
    Wind,
    Pv,
    Load,
}

internal static class SeriesKinds
{
    /// <summary>By the series' name if that is clear, and otherwise by its shape.</summary>
    public static SeriesKind Of(TimeSeries series) => Named(series.Name) ?? ByShape(series);

    public static SeriesKind? Named(string name)
    {
        var words = name.ToLowerInvariant().Split([' ', '-', '_', '/', ',', '(', ')']);
        bool Has(params string[] known) => words.Intersect(known).Any();

        // A load factor and full-load hours belong to output.
        if (Has("load", "demand") && !Has("factor", "factors", "full"))
            return SeriesKind.Load;
        var isWind = Has("wind", "onshore", "offshore");
        var isPv = Has("pv", "solar", "photovoltaic");
        if (isWind == isPv)
            return null;
        return isWind ? SeriesKind.Wind : SeriesKind.Pv;
    }

    // Load never comes near zero, and PV is near it at the same hours of each day.
    private static SeriesKind ByShape(TimeSeries series)
    {
        if (series.Quantile(0.02) > 0.4 * series.Quantile(0.5) && series.Quantile(0.25) > 0.3 * series.Quantile(0.98))
            return SeriesKind.Load;

        var byHour = series.PresentSteps().GroupBy(step => series.Axis[step].Hour, step => series[step]);
        var means = byHour.Select(values => values.Average()).ToList();
        return means.Min() < 0.15 * means.Max() ? SeriesKind.Pv : SeriesKind.Wind;
    }
}
