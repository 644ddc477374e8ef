namespace Workbench;

/// <summary>Looks for the faults that measured series usually have, before a model learns them.</summary>
public static class Quality
{
    /// <summary>Counts gaps, stuck values, copied days, and values below zero, above capacity or at night. It changes nothing.</summary>
    /// <param name="series">The observations.</param>
    /// <param name="capacity">The installed capacity, for a series in MW.</param>
    /// <param name="daytime">For PV: where this is 0, as from <see cref="Weather.Daytime"/>, more than 2 % of the peak is a fault.</param>
    /// <param name="stuckHours">A value other than zero that stays the same for this long counts as stuck.</param>
    /// <remarks>Repeated time stamps never reach a series: the readers refuse them unless <c>Repeats</c> says what to do.</remarks>
    public static Table CheckQuality(
        this TimeSeries series,
        Capacity? capacity = null,
        TimeSeries? daytime = null,
        double stuckHours = 6
    )
    {
        var (axis, hours) = (series.Axis, series.Axis.Step.TotalHours);
        var perDay = (int)(24 / hours);
        var enough = Math.Max(3, Require.Positive(stuckHours) / hours);
        var (stuck, copied) = (new bool[axis.Count], new bool[axis.Count]);
        for (int step = 1, first = 0; step <= axis.Count; step++)
        {
            if (step < axis.Count && series[step] == series[first])
                continue;
            if (step - first >= enough && series[first] != 0)
                stuck.AsSpan(first, step - first).Fill(true);
            first = step;
        }
        for (var first = perDay; perDay >= 4 && first + perDay <= axis.Count; first++)
        {
            if (
                axis[first].TimeOfDay < axis.Step
                && series.Data.AsSpan(first, perDay) is var day
                && !day.Contains(double.NaN)
                && day.ContainsAnyExcept(day[0])
                && day.SequenceEqual(series.Data.AsSpan(first - perDay, perDay))
            )
            {
                copied.AsSpan(first, perDay).Fill(true);
            }
        }

        List<(string Name, Func<int, bool> IsFaulty)> checks =
        [
            ("Missing", step => double.IsNaN(series[step])),
            ("Stuck at one value", step => stuck[step]),
            ("A repeat of the day before", step => copied[step]),
        ];
        if (series.Unit is Unit.Megawatt or Unit.CapacityFactor)
            checks.Add(("Below zero", step => series[step] < 0));
        if (series.Unit == Unit.CapacityFactor)
            checks.Add(("Above capacity", step => series[step] > 1));
        else if (capacity is not null)
            checks.Add(("Above capacity", step => series.Expect(Unit.Megawatt)[step] > capacity.At(axis.Middle(step))));
        if (daytime is not null && 0.02 * series.Quantile(0.999) is var glow)
            checks.Add(("Output at night", step => series[step] > glow && daytime[axis.Middle(step)] == 0));

        return new(
            $"Quality of {series.Name}",
            ["Check", "Steps", "Share (%)", "Stretches", "Longest (h)", "Longest starts (UTC)"],
            checks.Select(check =>
            {
                var spells = Spell.Find(
                    series.With([.. Enumerable.Range(0, axis.Count).Select(step => check.IsFaulty(step) ? 1.0 : 0)]),
                    flag => flag > 0
                );
                var (steps, longest) = (
                    Math.Round(spells.Sum(spell => spell.Hours) / hours),
                    spells.MaxBy(spell => spell.Hours)
                );
                return new object?[]
                {
                    check.Name,
                    steps,
                    100 * steps / axis.Count,
                    spells.Count,
                    longest?.Hours,
                    longest?.Start,
                };
            }),
            series.Provenance
        )
        {
            Note = $"{axis}.",
        };
    }
}
