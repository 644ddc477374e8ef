namespace Workbench;

/// <summary>Finds the regular steps that a table's rows lie on, and spreads rows that are coarser over them.</summary>
internal static class RowSteps
{
    private const int DaysInShortestMonth = 28;
    private const int FewestHoursInStretch = 24;

    // A gap between rows can be the step if it is at least this common, relative to the commonest.
    private const double RarestStep = 0.05;

    // A long axis with far more steps than times points to a mistyped year.
    private const int StepsAlwaysAllowed = 10_000;
    private const long MostStepsPerTime = 100;

    /// <summary>
    /// Months differ in length, so a monthly or yearly value is given to each of its days; an energy is shared among
    /// them. Other rows stay as they are.
    /// </summary>
    public static List<TimedRow> MonthsToDays(List<TimedRow> rows, StoredUnit unit)
    {
        var allStartMonths = rows.TrueForAll(row => row.Time is null or { Day: 1, Hour: 0, Minute: 0 });
        if (rows.Count < 2 || !allStartMonths)
            return rows;

        var allStartYears = rows.TrueForAll(row => row.Time is null or { Month: 1 });
        var monthsPerRow = allStartYears ? 12 : 1;
        var daily = new List<TimedRow>();
        foreach (var row in rows)
        {
            if (row.Time is not { } start)
            {
                daily.Add(row);
                continue;
            }

            var days = (start.AddMonths(monthsPerRow) - start).Days;
            var share = unit.IsEnergy ? 1.0 / days : 1;
            for (var day = 0; day < days; day++)
                daily.Add(new(row.Index, start.AddDays(day), share));
        }

        return daily;
    }

    /// <summary>The axis from the first to the last of the rows, which must all have a time.</summary>
    public static TimeAxis Axis(RawTable table, TableTimes times, List<TimedRow> rows)
    {
        var stamps = rows.Select(row => row.Time!.Value).Distinct().Order().ToArray();
        Require.That(
            stamps.Length > 1 || table.Step is not null,
            $"{table.Path} holds one time only, so its time step is unknown."
        );
        var step = table.Step ?? ShortestCommonGap(stamps);
        Require.That(
            step.TotalDays < DaysInShortestMonth,
            $"{table.Path} has rows that are {Names.Duration(step)} or more apart. "
                + "Monthly and yearly rows must be stamped on their first day."
        );

        if (FirstOffStep(rows, stamps, step) is { } stray)
        {
            throw new WorkbenchException(
                $"{table.Place(stray)}: '{times.Text(stray)}' is off the file's step of {Names.Duration(step)}. "
                    + "Mend or delete the row."
            );
        }

        var first = stamps[0];
        var last = stamps[^1];
        var count = (last - first).Ticks / step.Ticks + 1;
        Require.That(
            count <= Math.Max(StepsAlwaysAllowed, MostStepsPerTime * stamps.Length),
            $"{table.Path}: {stamps.Length} times in steps of {Names.Duration(step)} "
                + $"span {Names.Time(first)} to {Names.Time(last)}. Check the first and the last for a mistyped year."
        );
        return new(first, step, (int)count);
    }

    /// <summary>
    /// Operators switch from hours to quarter-hours in mid-file. A day or more of hourly rows among finer ones holds
    /// means of whole hours, so each fills the steps of its hour.
    /// </summary>
    public static void RepeatHourlyStretches(double[] stored, List<TimedRow> rows, TimeAxis axis, StoredUnit unit)
    {
        var stepsPerHour = (int)(TimeAxis.Hour / axis.Step);
        if (stepsPerHour <= 1)
            return;

        var divisor = unit.IsEnergy ? stepsPerHour : 1;
        var steps = rows.Select(row => row.StepOn(axis)).Distinct().Order().ToArray();
        var first = 0;
        while (first < steps.Length)
        {
            var last = first;
            while (last + 1 < steps.Length && steps[last + 1] - steps[last] == stepsPerHour)
                last++;

            if (last - first >= FewestHoursInStretch)
            {
                foreach (var step in steps[first..last])
                    stored.AsSpan(step, stepsPerHour).Fill(stored[step] / divisor);
            }

            first = last + 1;
        }
    }

    private static TimeSpan ShortestCommonGap(DateTime[] stamps)
    {
        var gaps = stamps.Zip(stamps.Skip(1), (earlier, later) => later - earlier);
        var counts = gaps.CountBy(gap => gap).ToDictionary();
        var fewest = RarestStep * counts.Values.Max();
        return counts.Keys.Where(gap => counts[gap] >= fewest).Min();
    }

    private static int? FirstOffStep(List<TimedRow> rows, DateTime[] stamps, TimeSpan step)
    {
        long Phase(DateTime time) => time.Ticks % step.Ticks;

        var usualPhase = stamps.CountBy(Phase).MaxBy(count => count.Value).Key;
        var stray = rows.FindIndex(row => Phase(row.Time!.Value) != usualPhase);
        return stray >= 0 ? rows[stray].Index : null;
    }
}
