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

    private readonly Mending _mending;

    internal SeriesCheck(TimeSeries series, Examination found, Weather weather)
    {
        var sources = Provenance.Of(series.Provenance, weather.Provenance);
        Series = series;
        Faults = [.. found.Faults.OrderBy(fault => fault.From)];
        Warnings = found.Warnings;
        Agreement = found.Agreement;
        AgreementAsGiven = found.AgreementAsGiven;
        Expected = new("expected", found.Hours, found.ExpectedOutput(), series.Unit, sources);
        _mending = new(weather.Sites, Expected.With(found.HighestOutput()), found.Swap);
    }

    /// <summary>The series as it was given.</summary>
    public TimeSeries Series { get; }

    /// <summary>
    /// The hourly series that physics gives for the weather, sized to the observations. It is fitted in sample.
    /// </summary>
    public TimeSeries Expected { get; }

    /// <summary>What was found, earliest first. Those with a <see cref="Fault.Doubt"/> may be real events.</summary>
    public IReadOnlyList<Fault> Faults { get; }

    /// <summary>What is amiss as a whole: a series that hardly follows its weather, or weather that is late.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The correlation of the mended series with the expected one. The lower it is, the more faults stay unseen.
    /// </summary>
    public double Agreement { get; }

    internal double AgreementAsGiven { get; }

    internal List<Fault> SureFaults => [.. Faults.Where(fault => fault.Doubt is null)];

    /// <summary>How many faults there are of each kind, as in "2 × level shift, 1 × spike".</summary>
    internal string Tally
    {
        get
        {
            var doubtful = Faults.Where(fault => fault.Doubt is not null).ToList();
            var sure = SureFaults.Count == 0 ? "no fault" : Count(SureFaults);
            return doubtful.Count == 0 ? sure : $"{sure}; may be real: {Count(doubtful)}";
        }
    }

    /// <summary>How well the model follows the series, and the warnings.</summary>
    internal string Assessment
    {
        get
        {
            var fit =
                SureFaults.Count == 0
                    ? $"r = {Agreement:0.00}"
                    : $"r = {AgreementAsGiven:0.00} as given, and {Agreement:0.00} after mending";
            return string.Join(' ', Warnings.Prepend($"The physical model follows it with {fit}."));
        }
    }

    /// <summary>Each fault with its dates, its size, and what cleaning does with it.</summary>
    public Table ToTable()
    {
        object[] Row(Fault fault) =>
            [
                Fault.Word(fault.Kind),
                fault.From,
                fault.Until,
                fault.Hours,
                fault.SizeInWords(Series.Unit),
                Mending.Remedy(fault),
            ];

        string[] columns = ["Fault", "From (UTC)", "Until (UTC)", "Hours", "Size", "When cleaned"];
        return new($"Check of {Series.Name}: {Tally}", columns, Faults.Select(Row), Expected.Provenance)
        {
            Note = $"Checked from {Expected.Axis}. {Assessment}",
        };
    }

    /// <summary>The series with its sure faults mended. A notice says what was changed, and what was left.</summary>
    /// <remarks>
    /// Changes in reporting are scaled back, and shifted clocks and swapped days moved back. Output at night becomes
    /// zero, and copies, spikes and stuck values become missing. What may be a real event stays.
    /// </remarks>
    public TimeSeries Clean()
    {
        Work.Notify(DescribeCleaning());
        return Mended();
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Series.Name}: {Tally}";

    internal static string Count(IEnumerable<Fault> faults)
    {
        var counts = faults.CountBy(fault => fault.Kind).OrderBy(kind => kind.Key);
        return Names.List(counts.Select(kind => $"{kind.Value} × {Fault.Word(kind.Key)}"));
    }

    internal TimeSeries Mended()
    {
        if (SureFaults.Count == 0)
            return Series;
        var values = _mending.Stages(Series, Faults).Last().Values;
        return Series.With(values).CreditedTo(Provenance.Of(Series.Provenance, new(CleanedMark)));
    }

    internal string DescribeCleaning()
    {
        var changes = new List<string>();
        var before = Series.Data;
        foreach (var (example, after) in _mending.Stages(Series, Faults))
        {
            var changed = before.Zip(after).Count(pair => !pair.First.Equals(pair.Second));
            changes.Add($"{changed:N0} {Mending.Remedy(example)} ({Fault.Word(example.Kind)})");
            before = after;
        }

        var done =
            changes.Count == 0
                ? $"Cleaning changed nothing in '{Series.Name}'."
                : $"Cleaned '{Series.Name}', of {Stats.Count(Series.Data):N0} values: {Names.List(changes)}.";
        return string.Join(' ', [done, .. DescribeLeft(), .. Warnings]);
    }

    private IEnumerable<string> DescribeLeft()
    {
        const int MostNamed = 3;
        var left = Faults.Where(fault => fault.Doubt is not null).OrderByDescending(fault => fault.Hours);
        var lines = left.Select(fault =>
                $"{fault.Hours:N0} h from {Names.Time(fault.From)} ({Fault.Word(fault.Kind)}; {fault.Doubt})"
            )
            .ToList();
        if (lines.Count > 0)
            yield return $"Left as reported, since they may be real: {Names.List(lines, MostNamed)}.";
    }
}
