namespace Workbench;

/// <summary>Fills the few hours that weather lacks, mostly at its two ends, so that its years are whole.</summary>
internal static class WeatherGaps
{
    public const string Rule =
        "Where the weather lacks up to a day, irradiance and modelled output repeat the same hours of the day "
        + "before, or at the start of the day after. All else runs straight across the gap, and level at the ends.";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>The years of which an axis lacks at most a day at either end; null if there is none.</summary>
    public static YearRange? WholeYears(this TimeAxis axis)
    {
        var first = (axis.Start - Day).AddTicks(-1).Year + 1;
        var last = (axis.End + Day).Year - 1;
        return first <= last ? new(first, last) : null;
    }

    /// <summary>The weather by <see cref="Rule"/>, on an axis that reaches to the ends of its whole years.</summary>
    public static Weather Completed(this Weather weather)
    {
        var given = weather.Axis;
        var completed = ToWholeYears(given);
        var stepsInDay = (int)(Day / given.Step);

        float[][] Read(WeatherVariable variable, TimeAxis axis, int[] sites)
        {
            var around = completed.Between(axis.Start - 2 * Day, axis.End + 2 * Day);
            var known = given.Intersect(around);
            var hasDailyCycle = variable == WeatherVariable.Irradiance || variable.IsModelled;

            return Array.ConvertAll(weather.Field(variable, known, sites), values =>
            {
                var withGaps = known.Move(values, around, float.NaN);
                return around.Move(Filled(withGaps, stepsInDay, hasDailyCycle), axis, float.NaN);
            });
        }

        return new(completed, weather.Sites, weather.Variables, weather.Provenance, Read, readsSpeeds: true);
    }

    private static TimeAxis ToWholeYears(TimeAxis axis)
    {
        if (axis.WholeYears() is not { } years)
            return axis;

        var lackingBefore = Math.Max(0, (int)((axis.Start - TimeAxis.NewYear(years.First)) / axis.Step));
        var lackingAfter = Math.Max(0, (int)((TimeAxis.NewYear(years.Last + 1) - axis.End) / axis.Step));
        return axis.Slice(-lackingBefore, lackingBefore + axis.Count + lackingAfter);
    }

    private static float[] Filled(float[] values, int stepsInDay, bool hasDailyCycle)
    {
        if (!values.Contains(float.NaN))
            return values;

        float At(int step) => step >= 0 && step < values.Length ? values[step] : float.NaN;
        static float Either(float first, float second) => float.IsNaN(first) ? second : first;

        var filled = (float[])values.Clone();
        foreach (var (first, end) in Gaps(values).Where(gap => gap.End - gap.First <= stepsInDay))
        {
            var before = Either(At(first - 1), At(end));
            var after = Either(At(end), before);
            for (var step = first; step < end; step++)
            {
                filled[step] = hasDailyCycle
                    ? Either(At(step - stepsInDay), At(step + stepsInDay))
                    : float.Lerp(before, after, (step - first + 1f) / (end - first + 1));
            }
        }

        return filled;
    }

    private static IEnumerable<(int First, int End)> Gaps(float[] values)
    {
        var first = Array.FindIndex(values, float.IsNaN);
        while (first >= 0)
        {
            var next = Array.FindIndex(values, first, value => !float.IsNaN(value));
            var end = next < 0 ? values.Length : next;
            yield return (first, end);
            first = Array.FindIndex(values, end, float.IsNaN);
        }
    }
}
