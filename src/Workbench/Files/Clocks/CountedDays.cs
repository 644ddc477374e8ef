using NodaTime;

namespace Workbench;

/// <summary>
/// Settles what a row's number means on a day when the clocks change. Some operators count through, to 23 or 25 hours.
/// Others name the hours after the clock, and leave one number out or have one twice.
/// </summary>
internal sealed class CountedDays(DateTimeZone zone, DayNumbering numbering, bool markEnds)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>Gives each row of a day that is counted through the offset of that day's start.</summary>
    /// <param name="path">The file, for errors.</param>
    /// <param name="times">The rows' times, which are changed.</param>
    /// <param name="isEmpty">Whether the row at a position has no value.</param>
    public void Settle(string path, ClockTime[] times, Func<int, bool> isEmpty)
    {
        var skipsByClock = false;
        DateTime? longDay = null;
        foreach (var day in Enumerable.Range(0, times.Length).GroupBy(at => times[at].Date))
        {
            var start = zone.AtStartOfDay(LocalDate.FromDateTime(day.Key));
            var length = (zone.AtStartOfDay(start.Date.PlusDays(1)) - start).ToTimeSpan();
            var filled = length == Day ? [] : day.Where(at => !isEmpty(at)).ToList();
            if (filled.Count == 0)
                continue;

            if (length > Day)
                MoveLastHourToRepeat(times, filled);
            var change = (zone.GetZoneInterval(start.ToInstant()).End - start.ToInstant()).ToTimeSpan();
            if (!IsCountedThrough(filled.ConvertAll(at => times[at]), length, change))
            {
                skipsByClock |= length < Day;
                continue;
            }

            if (length > Day && filled.Exists(at => EndOf(times[at]) > Day))
                longDay = day.Key;
            foreach (var at in day)
                times[at] = times[at] with { Offset = times[at].Offset ?? start.Offset.ToTimeSpan() };
        }

        Require.That(
            !skipsByClock || longDay is null,
            $"{path}: '{numbering.Column.Name}' follows the clock in spring, but runs past 24 hours on "
                + $"{longDay:yyyy-MM-dd}, so its last hour may be the repeated one. If it is, move that row behind "
                + "the hour that it repeats."
        );
    }

    private TimeSpan EndOf(ClockTime time) => time.SinceMidnight + (markEnds ? TimeSpan.Zero : numbering.Length);

    // An hour 25 that stands early in the day is the repeated one.
    private void MoveLastHourToRepeat(ClockTime[] times, List<int> rows)
    {
        var extra = rows.FindIndex(at => EndOf(times[at]) > Day);
        if (numbering.Length != TimeAxis.Hour || extra is < 1 or > 4 || extra == rows.Count - 1)
            return;
        if (EndOf(times[rows[extra + 1]]) - EndOf(times[rows[extra - 1]]) == TimeAxis.Hour)
            times[rows[extra]] = times[rows[extra - 1]] with { Mark = HourMark.Second };
    }

    private bool IsCountedThrough(List<ClockTime> rows, TimeSpan length, TimeSpan change)
    {
        var ends = rows.ConvertAll(EndOf);
        var last = ends.Max();
        var spansChange = ends.Min() <= change && last > change + TimeAxis.Hour;
        if (length < Day)
        {
            var aroundChange = ends.Distinct()
                .Count(end => end > change - TimeAxis.Hour && end <= change + TimeAxis.Hour);
            var lacksNone = aroundChange == 2 * TimeAxis.Hour / numbering.Length;
            return last <= length && (numbering.OfPeriods || (spansChange ? lacksNone : last == length));
        }

        var counts = ends.CountBy(end => end).Select(count => count.Value).ToList();
        var repeatsSome = counts.Max() > counts.Min() || rows.Exists(row => row.Mark == HourMark.Second);
        return last > Day || (!repeatsSome && (numbering.OfPeriods || (spansChange && last < Day)));
    }
}
