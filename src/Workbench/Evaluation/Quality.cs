namespace Workbench;

/// <summary>Looks for the faults that measured series usually have, before a model learns them.</summary>
public static class Quality
{
    private const int FewestStuckSteps = 3;
    private const int FewestStepsInCopiedDay = 4;
    private const double PeakQuantile = 0.999;
    private const double NightShareOfPeak = 0.02;

    /// <summary>
    /// Counts gaps, stuck values, copied days, and values below zero, above capacity or at night. It changes nothing.
    /// </summary>
    /// <param name="series">The observations.</param>
    /// <param name="capacity">The installed capacity, for a series in MW.</param>
    /// <param name="daytime">
    /// For PV: where this is 0, as from <see cref="Weather.Daytime"/>, more than 2 % of the peak is a fault.
    /// </param>
    /// <param name="stuckHours">A value other than zero that stays the same for this long counts as stuck.</param>
    /// <remarks>
    /// Repeated time stamps never reach a series: the readers refuse them unless <c>Repeats</c> says what to do.
    /// </remarks>
    public static Table CheckQuality(
        this TimeSeries series,
        Capacity? capacity = null,
        TimeSeries? daytime = null,
        double stuckHours = 6
    )
    {
        Require.Positive(stuckHours);
        var checks = ChecksFor(series, capacity, daytime, stuckHours);
        var rows = checks.Select(check => Row(series, check));
        string[] columns = ["Check", "Steps", "Share (%)", "Stretches", "Longest (h)", "Longest starts (UTC)"];
        return new($"Quality of {series.Name}", columns, rows, series.Provenance) { Note = $"{series.Axis}." };
    }

    private static List<Check> ChecksFor(TimeSeries series, Capacity? capacity, TimeSeries? daytime, double stuckHours)
    {
        var axis = series.Axis;
        var stuck = StuckSteps(series, stuckHours);
        var copied = CopiedSteps(series);
        List<Check> checks =
        [
            new("Missing", step => double.IsNaN(series[step])),
            new("Stuck at one value", step => stuck[step]),
            new("A repeat of the day before", step => copied[step]),
        ];

        if (series.Unit is Unit.Megawatt or Unit.CapacityFactor)
            checks.Add(new("Below zero", step => series[step] < 0));

        if (series.Unit == Unit.CapacityFactor)
        {
            checks.Add(new("Above capacity", step => series[step] > 1));
        }
        else if (capacity is not null)
        {
            bool IsAboveCapacity(int step) => series.Expect(Unit.Megawatt)[step] > capacity.At(axis.Middle(step));
            checks.Add(new("Above capacity", IsAboveCapacity));
        }

        if (daytime is not null)
        {
            var mostAtNight = NightShareOfPeak * series.Quantile(PeakQuantile);
            checks.Add(new("Output at night", step => series[step] > mostAtNight && daytime[axis.Middle(step)] == 0));
        }

        return checks;
    }

    private static bool[] StuckSteps(TimeSeries series, double stuckHours)
    {
        var count = series.Axis.Count;
        var fewestSteps = Math.Max(FewestStuckSteps, stuckHours / series.Axis.Step.TotalHours);
        var stuck = new bool[count];
        var first = 0;
        for (var step = 1; step <= count; step++)
        {
            if (step < count && series[step] == series[first])
                continue;
            var length = step - first;
            if (length >= fewestSteps && series[first] != 0)
                stuck.AsSpan(first, length).Fill(true);
            first = step;
        }

        return stuck;
    }

    private static bool[] CopiedSteps(TimeSeries series)
    {
        var axis = series.Axis;
        var copied = new bool[axis.Count];
        var stepsPerDay = (int)(24 / axis.Step.TotalHours);
        if (stepsPerDay < FewestStepsInCopiedDay)
            return copied;

        for (var first = stepsPerDay; first + stepsPerDay <= axis.Count; first++)
        {
            var startsADay = axis[first].TimeOfDay < axis.Step;
            if (!startsADay)
                continue;
            var day = series.Data.AsSpan(first, stepsPerDay);
            var dayBefore = series.Data.AsSpan(first - stepsPerDay, stepsPerDay);
            var isComplete = !day.Contains(double.NaN);
            var varies = day.ContainsAnyExcept(day[0]);
            if (isComplete && varies && day.SequenceEqual(dayBefore))
                copied.AsSpan(first, stepsPerDay).Fill(true);
        }

        return copied;
    }

    private static object?[] Row(TimeSeries series, Check check)
    {
        var axis = series.Axis;
        var flags = Enumerable.Range(0, axis.Count).Select(step => check.IsFaulty(step) ? 1.0 : 0);
        var spells = Spell.Find(series.With([.. flags]), flag => flag > 0);
        var faultySteps = Math.Round(spells.Sum(spell => spell.Hours) / axis.Step.TotalHours);
        var percent = 100 * faultySteps / axis.Count;
        var longest = spells.MaxBy(spell => spell.Hours);
        return [check.Name, faultySteps, percent, spells.Count, longest?.Hours, longest?.Start];
    }

    private sealed record Check(string Name, Func<int, bool> IsFaulty);
}
