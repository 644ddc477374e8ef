using System.Runtime.CompilerServices;
using NodaTime;

namespace Workbench;

/// <summary>Gives the rows of a table their times in UTC.</summary>
internal sealed class UtcRows
{
    // With more than this share of its rows going back in time, a file is in no order.
    private const double MostRowsOutOfOrder = 0.1;

    // Downloads are often cut at the midnights of UTC or of Europe's market, whatever zone they are shown in.
    private static readonly string[] ZonesOfDownloads = ["UTC", "Europe/Brussels"];

    private readonly RawTable _table;
    private readonly TableTimes _times;
    private readonly ClockSettings _settings;
    private readonly FillerRows _fillers;
    private readonly TimedRows _found = new();
    private readonly int[] _indices;
    private ClockTime[] _clocks;

    private UtcRows(RawTable table, TableTimes times, ClockSettings settings)
    {
        _table = table;
        _times = times;
        _settings = settings;
        _fillers = new(table, times.Columns);

        var selected = table.Select(settings.Where);
        var untimed = Array.FindAll(selected, row => !times.HasTime(row));
        _found.Rows.Capacity = selected.Length;
        _found.Rows.AddRange(untimed.Select(row => new TimedRow(row, null)));
        _indices = untimed.Length == 0 ? selected : Array.FindAll(selected, times.HasTime);
        Require.That(_indices.Length > 0, $"{table.Path} has no row with a time.");
        _clocks = times.Read(_indices, settings.DayFirst);
        _found.Assumed.AddRange(times.Layout.Assumed);
        _found.Notices.AddRange(times.Layout.Notices);
    }

    private bool MarkEnds => _found.Stamp == Stamp.End;

    // A note on where periods end does not move a date to the day before.
    private Stamp? UsualStampOfDays => _settings.Dialect.IsPlain ? null : _settings.UsualStamp;

    /// <summary>The rows that pass the settings' filter.</summary>
    public static TimedRows Read(RawTable table, TableTimes times, ClockSettings settings) =>
        new UtcRows(table, times, settings).Place();

    private TimedRows Place()
    {
        var mayBeEnds =
            (_settings.Stamp ?? _settings.UsualStamp) is null or Stamp.End && !TimeNames.SaysStart(_times.Layout.Name);
        var areLastSeconds = mayBeEnds && Array.TrueForAll(_clocks, IsLastSecond);
        if (areLastSeconds)
        {
            _clocks = Array.ConvertAll(_clocks, time => time with { Clock = time.Clock.AddSeconds(1) });
            _found.Assumed.Add("Each stamp is the last second of its interval.");
        }

        // Whole days are calendar days, whatever the zone: local midnights are not equally far apart.
        var areWholeDays = _times.Layout.Numbering is null && _clocks.All(IsWholeDay);
        if (areLastSeconds)
            _found.Stamp = Stamp.End;
        else
            _found.Stamp = areWholeDays ? _settings.Stamp ?? UsualStampOfDays : SettleStamp();

        SettleYears();
        SettleOrder();

        if (areWholeDays)
        {
            _found.Rows.AddRange(_indices.Zip(_clocks, (row, time) => new TimedRow(row, TimeAxis.Utc(time.Clock))));
            _found.Assumed.Add("Dates are calendar days, whatever the zone.");
        }
        else
        {
            PlaceTimesOfDay();
        }

        return _found;
    }

    private static bool IsLastSecond(ClockTime time) => time.Clock.Second == 59 && time.Clock.Minute % 5 == 4;

    private static bool IsWholeDay(ClockTime time) =>
        time.Clock.TimeOfDay == TimeSpan.Zero && !(time.Length > TimeSpan.Zero && time.Length < TimeSpan.FromDays(1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareGoingBack()
    {
        var moves = 0;
        var back = 0;
        for (var at = 1; at < _clocks.Length; at++)
        {
            var move = _clocks[at].Clock.CompareTo(_clocks[at - 1].Clock);
            moves += move != 0 ? 1 : 0;
            back += move < 0 ? 1 : 0;
        }
        return back / Math.Max(1.0, moves);
    }

    private void SettleOrder()
    {
        if (ShareGoingBack() > 0.5)
        {
            Array.Reverse(_clocks);
            Array.Reverse(_indices);
        }

        if (
            RowOrder.Jumps(_clocks) is not [var first, ..] jumps
            || !_settings.Dialect.IsPlain
            || RowYears.AreTypical(_clocks)
        )
        {
            return;
        }

        var finding =
            $"{_table.Place(_indices[first])}: the rows jump back in time, here and {jumps.Count - 1:N0} more times.";
        var unswapped = RowOrder.Unswapped(_clocks);
        _clocks = unswapped ?? _clocks;
        _found.Notices.Add(
            unswapped is null
                ? $"{finding} They are sorted by their times."
                : $"{finding} Day and month are swapped on days 1 to 12, as a spreadsheet does it, and are put back."
        );
    }

    // From 00:15 to 00:00 are whole days by their ends. So are 01:00 to 00:00, or else those of the next zone by starts.
    private void SettleStampByDays(DateTimeZone? zone)
    {
        if (_found.Stamp is not null || TimeNames.SaysStart(_times.Layout.Name))
            return;
        if (RowOrder.StepOfDaysByEnds(_clocks) is not { } step)
            return;

        var finding = $"{_table.Path} has whole days from {step:hh\\:mm} to 00:00";
        bool IsMidnightIn(string other, ClockTime time, TimeSpan later)
        {
            var offset = time.Offset ?? zone!.AtLeniently(LocalDateTime.FromDateTime(time.Clock)).Offset.ToTimeSpan();
            var instant = Instant.FromDateTimeUtc(TimeAxis.Utc(time.Clock - offset + later));
            return instant.InZone(Zones.Find(other)).TimeOfDay == LocalTime.Midnight;
        }

        bool HasWholeDaysIn(string other) =>
            IsMidnightIn(other, _clocks[0], later: TimeSpan.Zero) && IsMidnightIn(other, _clocks[^1], later: step);

        if (Array.Find(ZonesOfDownloads, HasWholeDaysIn) is { } ofDays)
        {
            _found.Notices.Add(
                $"{finding}, which as starts are whole days in {ofDays}. If they are ends, set Stamp = Stamp.End."
            );
            return;
        }

        Require.That(
            step < TimeAxis.Hour,
            $"{finding}, so a stamp may be the end of its interval. Set Stamp to Stamp.End or Stamp.Start."
        );
        _found.Stamp = Stamp.End;
        _found.Notices.Add($"{finding}, so each stamp is read as the end of its interval. If it is not, set Stamp.");
    }

    private Stamp? SettleStamp()
    {
        var given = _settings.Stamp;
        var stated = _clocks[0].Length is null ? _times.Layout.Stamp : Stamp.Start;
        if (stated is not null && given != Stamp.Instant)
        {
            if (given is not null && given != stated)
                _found.Notices.Add($"{_table.Path} states which interval each row stands for, so Stamp is not used.");
            _found.NamesIntervals = stated == Stamp.End;
            return stated;
        }

        if ((given ?? _settings.UsualStamp) is { } known)
            return known;
        if (_times.Layout.Numbering is { IsInDoubt: true } numbering)
        {
            throw new WorkbenchException(
                $"{_table.Path}: '{numbering.Column.Name}' has neither an hour 0 nor an hour 24, so hour 1 may start "
                    + "or end at 01:00. Set Stamp to Stamp.Start or Stamp.End."
            );
        }

        _found.NamesIntervals = DaysRunTo24();
        return _found.NamesIntervals ? Stamp.End : null;
    }

    // A day whose stamps run from 01:00 to 24:00 names each interval by its end.
    private bool DaysRunTo24()
    {
        if (!Array.Exists(_clocks, time => time.SinceMidnight == TimeSpan.FromDays(1)))
            return false;

        var ofDay = _clocks.Select(time => time.SinceMidnight).Distinct().Order().ToList();
        return ofDay is [var first, var second, ..] && second - first == first;
    }

    private void SettleYears()
    {
        if (_settings.YearFromFileName)
            _clocks = RowYears.InYearOfFileName(_table.Path, _clocks);
        if (_settings.Year is { } year)
        {
            _clocks = RowYears.InYear(_table.Path, _clocks, year, MarkEnds);
        }
        else if (_settings.Dialect.StandInYear is { } standIn)
        {
            _found.Notices.Add($"{_table.Path} names no year, and is put in {standIn}. Set Year for another.");
        }
        else if (RowYears.AreTypical(_clocks))
        {
            _found.Notices.Add(
                $"{_table.Path} is a typical year. Each month stays in the year that it was taken from, with gaps "
                    + "between. Set Year, such as 2021, to have them follow each other."
            );
        }
    }

    private void PlaceTimesOfDay()
    {
        var name = RowZone.Choose(_table, _settings.Dialect, _times.Layout, _clocks, _settings.TimeZone, _found);
        var zone = name is null ? null : Zones.Find(name);
        RowZone.ResolveAbbreviations(_clocks, zone, _settings.Dialect.IsAmerican);
        var firstLocal = Array.FindIndex(_clocks, time => time.Offset is null);
        if (firstLocal < 0)
        {
            SettleStampByDays(zone);
            PlaceAtOwnOffsets();
            _found.Assumed.Add("Each time has its own offset from UTC.");
            return;
        }

        if (zone is null)
            throw NoZone(firstLocal);

        _found.Zone = name;
        _found.Assumed.Add($"Times are in {name}.");
        if (_times.Layout.Numbering is { } numbering)
        {
            var days = new CountedDays(zone, numbering, MarkEnds || _times.Layout.Stamp == Stamp.End);
            days.Settle(_table.Path, _clocks, at => _fillers.IsEmpty(_indices[at]));
        }

        var clock = new LocalClock(zone, _clocks);
        if (_found.Stamp is null && clock.ShowsEnds())
        {
            _found.Stamp = Stamp.End;
            _found.NamesIntervals = true;
        }

        SettleStampByDays(zone);
        PlaceLocalTimes(clock);
        if (zone.MinOffset == zone.MaxOffset && name == _settings.TimeZone)
            NotifyOfSkippedHour();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceAtOwnOffsets()
    {
        for (var at = 0; at < _clocks.Length; at++)
            _found.Rows.Add(AtOwnOffset(at));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimedRow AtOwnOffset(int at) => At(at, TimeAxis.Utc(_clocks[at].Clock - _clocks[at].Offset!.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimedRow At(int at, DateTime? instant) => new(_indices[at], instant) { Length = _clocks[at].Length };

    private void PlaceLocalTimes(LocalClock clock)
    {
        var skipped = new List<int>();
        foreach (var (at, time) in _clocks.Index())
        {
            if (time.Offset is not null)
            {
                _found.Rows.Add(AtOwnOffset(at));
                continue;
            }

            var instants = clock.Instants(time.Clock, MarkEnds);
            if (instants.Length == 0 || (MarkEnds && IsSecondNameOfSkip(clock, at)))
                skipped.Add(at);
            else if (instants is [var only])
                _found.Rows.Add(At(at, only));
            else if (_settings.AutumnHourSummed)
                _found.Rows.AddRange(SharedAutumnHour(clock, at, instants));
            else
                _found.Rows.Add(At(at, clock.Choose(time, instants)));
        }

        PlaceSkipped(skipped);
        CheckAutumn(clock);
    }

    private TimedRow[] SharedAutumnHour(LocalClock clock, int at, DateTime[] instants)
    {
        var endsAtStartOfHour = MarkEnds && clock.Instants(_clocks[at].Clock.AddTicks(-1), marksEnd: false).Length == 1;
        if (endsAtStartOfHour)
            return [At(at, instants[0])];
        _found.Halved.Add(_indices[at]);
        return Array.ConvertAll(instants, instant => At(at, instant));
    }

    // As ends, 02:00 and 03:00 are the same instant in spring. Of two such rows, one is for the hour that never was.
    private bool IsSecondNameOfSkip(LocalClock clock, int at)
    {
        var time = _clocks[at].Clock;
        if (clock.IsMomentOfSkip(time))
            return Beside(at, hours: 1) is { } later && !_fillers.IsEmpty(_indices[later]) && IsFiller(at);
        return clock.IsMomentOfSkip(time.AddHours(-1))
            && Beside(at, hours: -1) is { } earlier
            && (_fillers.IsEmpty(_indices[at]) || !IsFiller(earlier));
    }

    private int? Beside(int at, int hours)
    {
        var wanted = _clocks[at].Clock.AddHours(hours);
        var found = Array.FindIndex(_clocks, time => time.Clock == wanted);
        return found >= 0 ? found : null;
    }

    private bool IsFiller(int at) =>
        _fillers.IsEmpty(_indices[at])
        || (
            Beside(at, hours: -1) is { } before
            && Beside(at, hours: 1) is { } after
            && _fillers.IsMadeUp(_indices[at], _indices[before], _indices[after])
        );

    private void PlaceSkipped(List<int> skipped)
    {
        if (_settings.SpringHourFilled)
            return;
        if (!skipped.TrueForAll(IsFiller))
        {
            // A value in one of these rows is refused when its column is read.
            _found.Rows.AddRange(skipped.Select(at => At(at, null)));
            return;
        }

        if (skipped.FindAll(at => !_fillers.IsEmpty(_indices[at])) is [var first, ..])
        {
            _found.Notices.Add(
                $"{_table.Place(_indices[first])}: clocks skipped {_times.Text(_indices[first])}. The rows of that "
                    + "hour hold copies or zeros, and are left out."
            );
        }
    }

    private void CheckAutumn(LocalClock clock)
    {
        Require.That(
            !clock.ReliedOnOrder || _clocks.Length < 1 / MostRowsOutOfOrder || ShareGoingBack() <= MostRowsOutOfOrder,
            $"{_table.Path} has its rows in no order of time, so the two autumn hours of the same name cannot be told "
                + "apart. Export it in its original order, or with UTC times."
        );
        if (clock.Lone is { } lone)
        {
            _found.Notices.Add(
                $"{_table.Path} has one row for {Names.Time(lone)}, which clocks in {_found.Zone} showed twice. It is "
                    + "taken for the first. If it is the sum of both, set AutumnHourSummed = true; if the file "
                    + "ignores summer time, set TimeZone to a fixed offset."
            );
        }
    }

    private void NotifyOfSkippedHour()
    {
        for (var at = 2; at < _clocks.Length; at++)
        {
            var clock = _clocks[at].Clock;
            var step = _clocks[at - 1].Clock - _clocks[at - 2].Clock;
            var lacksAnHour = clock - _clocks[at - 1].Clock == step + TimeAxis.Hour;
            if (lacksAnHour && clock.Month == 3 && RowZone.MayBeAtChange(clock))
            {
                _found.Notices.Add(
                    $"{_table.Place(_indices[at])}: an hour is missing just where clocks skip one. If these are "
                        + $"local times, {_found.Zone} is wrong for the summer: set TimeZone to the zone's name."
                );
                return;
            }
        }
    }

    private WorkbenchException NoZone(int at)
    {
        var row = _indices[at];
        var columns = Names.List(_times.Columns.Select(column => $"'{column.Name}'"));
        if (_clocks[at].Abbreviation is { } name)
        {
            return new(
                $"{_table.Place(row)}: {name} in '{_times.Text(row)}' is the name of several zones. "
                    + "Set TimeZone to the one that is meant, such as \"America/Chicago\"."
            );
        }

        if (_times.Layout.ZoneWords is not null)
        {
            return new(
                $"{_table.Place(row)}: the header {columns} does not settle the time zone, with its summer time. "
                    + "Set TimeZone to a name such as \"Europe/Budapest\", or to a fixed offset such as \"UTC+01\"."
            );
        }

        return new(
            $"{_table.Place(row)}: neither '{_times.Text(row)}' nor its header, {columns}, names a time zone. "
                + "Set TimeZone to \"UTC\", or for local times to a name such as \"Europe/Budapest\"."
        );
    }
}
