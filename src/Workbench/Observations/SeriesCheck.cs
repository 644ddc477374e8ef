namespace Workbench;

/// <summary>
/// What an observed series shows when it is held against the weather. Nothing is changed until you clean it.
/// </summary>
public sealed class SeriesCheck : ITabular
{
    internal static readonly Source CleanedMark = new(
        "Cleaned observations",
        "Faults mended by the workbench, as the check lists them"
    );

    private readonly SiteSet _sites;

    /// <param name="series">The series as given.</param>
    /// <param name="found">What was found in it after it was divided by its known growth.</param>
    /// <param name="weather">The weather that it was held against.</param>
    /// <param name="growth">That growth at a time.</param>
    internal SeriesCheck(TimeSeries series, Examination found, Weather weather, Func<DateTime, double> growth)
    {
        Fault InOwnUnit(Fault fault) =>
            fault.Kind is FaultKind.LevelShift or FaultKind.ClockShift
                ? fault
                : fault with
                {
                    Size = fault.Size * growth(fault.From),
                };

        Series = series;
        Faults = [.. found.Faults.Select(InOwnUnit).OrderBy(fault => fault.From)];
        Agreement = found.Agreement;
        var expected = found.OnUsualLevel().Select((value, hour) => value * growth(found.Hours[hour]));
        var sources = Provenance.Of(series.Provenance, weather.Provenance);
        Expected = new("expected", found.Hours, expected, series.Unit, sources);
        _sites = weather.Sites;
    }

    /// <summary>The series as it was given.</summary>
    public TimeSeries Series { get; }

    /// <summary>
    /// The hourly series that physics gives for the weather, sized to the observations. It is fitted in sample.
    /// </summary>
    public TimeSeries Expected { get; }

    /// <summary>What was found, earliest first.</summary>
    public IReadOnlyList<Fault> Faults { get; }

    /// <summary>
    /// The correlation of the mended series with the expected one. The lower it is, the more faults stay unseen.
    /// </summary>
    public double Agreement { get; }

    /// <summary>How many faults there are of each kind, as in "2 × level shift, 1 × spike".</summary>
    internal string Tally
    {
        get
        {
            var counts = Faults.CountBy(fault => fault.Kind).OrderBy(kind => kind.Key);
            var phrases = counts.Select(kind => $"{kind.Value} × {Fault.Word(kind.Key)}");
            return Faults.Count == 0 ? "no fault" : Names.List(phrases);
        }
    }

    /// <summary>Each fault with its dates and its size.</summary>
    public Table ToTable()
    {
        object[] Row(Fault fault) =>
            [Fault.Word(fault.Kind), fault.From, fault.Until, fault.Hours, fault.SizeInWords(Series.Unit)];

        string[] columns = ["Fault", "From (UTC)", "Until (UTC)", "Hours", "Size"];
        var note =
            $"Checked from {Expected.Axis}. The physical model follows the mended series with r = {Agreement:0.00}.";
        return new($"Check of {Series.Name}: {Tally}", columns, Faults.Select(Row), Expected.Provenance)
        {
            Note = note,
        };
    }

    /// <summary>The series with its faults mended. A notice says what was changed.</summary>
    /// <remarks>
    /// Shifted levels are scaled back and shifted clocks moved back. Output at night becomes zero, and spikes and stuck
    /// values become missing.
    /// </remarks>
    public TimeSeries Clean()
    {
        Work.Notify(DescribeCleaning());
        return Mended();
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Series.Name}: {Tally}";

    internal TimeSeries Mended()
    {
        if (Faults.Count == 0)
            return Series;
        var values = Mending.Stages(Series, Faults, _sites).Last().Values;
        return new(values, Series.Name, Series.Axis, Series.Unit, Provenance.Of(Series.Provenance, new(CleanedMark)));
    }

    internal string DescribeCleaning()
    {
        var changes = new List<string>();
        var before = Series.Data;
        foreach (var (kind, after) in Mending.Stages(Series, Faults, _sites))
        {
            var changed = before.Zip(after).Count(pair => !pair.First.Equals(pair.Second));
            changes.Add($"{changed:N0} {Mending.Remedy(kind)} ({Fault.Word(kind)})");
            before = after;
        }

        var values = Stats.Count(Series.Data);
        return changes.Count == 0
            ? $"Cleaning changed nothing in '{Series.Name}'."
            : $"Cleaned '{Series.Name}', of {values:N0} values: {Names.List(changes)}.";
    }
}
