namespace Workbench;

/// <summary>Adds the prepared series of an area file to an area. Each is computed on first use.</summary>
internal sealed class Preparation(Area area)
{
    private const int LongestBridgedGap = 3;

    // A longer gap is filled from one, two or three days before, or else from the day after.
    private static readonly int[] DonorDays = [1, 2, 3, -1];

    public static Area Apply(Area area)
    {
        var preparation = new Preparation(area);
        foreach (var entry in area.Prepared.SelectMany(entry => entry.Expand()))
            preparation.Add(entry);
        return area;
    }

    private static string Unsigned(string term) => term.TrimStart('-');

    private static int Sign(string term) => term.StartsWith('-') ? -1 : 1;

    private static TimeSeries Filled(TimeSeries series, TimeAxis hours)
    {
        var bridged = series.Resample(hours.Step).On(hours).FillGaps(LongestBridgedGap);
        var filled = bridged;
        foreach (var days in DonorDays)
            filled = filled.FillFrom(bridged.Shift(TimeSpan.FromDays(days)));
        return filled.On(hours).Map(value => Math.Max(0, value));
    }

    private void Add(PreparedEntry entry)
    {
        Check(entry);
        area.LazySeries[entry.Name] = new(() => Series(entry), LazyThreadSafetyMode.PublicationOnly);
        if (entry.Capacity.Count > 0)
            area.LazyCapacities[entry.Name] = new(() => Capacity(entry), LazyThreadSafetyMode.PublicationOnly);
    }

    // An entry may only name what stands before it, so none can depend on itself.
    private void Check(PreparedEntry entry)
    {
        var place = $"The prepared series '{entry.Name}' of the area '{area.Name}'";
        Require.That(!area.Has(entry.Name), $"{place} has the name of another series.");
        Require.That(entry.Sum.Count > 0, $"{place} needs at least one series in its sum.");

        var needed = entry.Sum.Select(Unsigned).Append(entry.FillOver).Append(entry.DailyTotals).OfType<string>();
        if (needed.Except(area.SeriesNames).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"{place} needs '{unknown}', which is not among the series before it: {Names.List(area.SeriesNames)}."
            );
        }
        if (entry.Capacity.Select(Unsigned).FirstOrDefault(name => !area.HasCapacity(name)) is { } lacking)
            throw new WorkbenchException($"{place} needs the capacity of '{lacking}', which has none.");
    }

    private TimeSeries Series(PreparedEntry entry)
    {
        var series = entry.Sum.Select(term => Sign(term) * area.Series(Unsigned(term))).Sum();
        if (entry.Absolute)
            series = series.Abs();
        if (entry.FillOver is { } reference)
            series = Filled(series, WholeYearsOf(reference));
        if (entry.DailyTotals is { } totals)
            series = series.ScaledToDailyTotals(area.Series(totals)).FillFrom(series);
        return series.Named(entry.Name);
    }

    private TimeAxis WholeYearsOf(string name)
    {
        var years = area.Series(name).Years(minimumCoverage: 0.99);
        Require.That(
            years.Count > 0,
            $"'{name}' of the area '{area.Name}' has no whole year to fill other series over."
        );
        return TimeAxis.Hourly(years[0], years[^1]);
    }

    private Capacity Capacity(PreparedEntry entry)
    {
        var parts = entry.Capacity.ToDictionary(term => term, term => area.Capacity(Unsigned(term)));
        var dates = parts.Values.SelectMany(part => part.Points).Select(point => point.Time).Distinct();
        var points = dates.Select(date => (date, parts.Sum(part => Sign(part.Key) * part.Value.At(date))));
        return new(points, Provenance.Of(parts.Values.Select(part => part.Provenance)));
    }
}
