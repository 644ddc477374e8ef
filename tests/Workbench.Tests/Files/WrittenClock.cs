using System.Globalization;
using NodaTime;

namespace Workbench.Tests;

/// <summary>The ways in which operators write the time of a row.</summary>
public enum ClockLayout
{
    Plain,
    WithOffset,
    WithAbbreviation,
    ZoneInItsOwnColumn,
    DateAndClock,
    UtcInHeader,
    IsoInterval,
    DashedInterval,
    CountedPeriods,
    HoursOfTheClock,
    FlaggedRepeat,
    FlaggedSummer,
}

/// <summary>Writes known intervals as a table, with Noda Time alone and none of the readers' code.</summary>
/// <param name="Zone">The zone of the clocks.</param>
/// <param name="Layout">How times are written.</param>
/// <param name="MarksEnds">Whether a stamp is the end of its interval.</param>
/// <param name="EndsByOldClock">
/// Whether an end at a change is written as the clock showed it before, and midnight as 24:00.
/// </param>
internal sealed record WrittenClock(DateTimeZone Zone, ClockLayout Layout, bool MarksEnds, bool EndsByOldClock)
{
    /// <summary>Whether the table has no way to say that its stamps are ends.</summary>
    public bool NeedsStamp => MarksEnds && Layout is ClockLayout.Plain or ClockLayout.WithOffset;

    public string Header =>
        Layout switch
        {
            ClockLayout.Plain or ClockLayout.WithOffset => "Time",
            ClockLayout.ZoneInItsOwnColumn => $"{Name};Time Zone",
            ClockLayout.DateAndClock => $"Date;{Name}",
            ClockLayout.UtcInHeader => MarksEnds ? "HourEndingUTC" : "HourUTC",
            ClockLayout.IsoInterval or ClockLayout.DashedInterval => "Interval",
            ClockLayout.CountedPeriods => "Date;Period",
            ClockLayout.HoursOfTheClock => "Date;Hour",
            ClockLayout.FlaggedRepeat or ClockLayout.FlaggedSummer => $"{Name};DST flag",
            _ => Name,
        };

    private string Name => MarksEnds ? "Interval ending" : "Interval start";

    public string Cells(Instant start, Duration length)
    {
        var from = start.InZone(Zone);
        var until = (start + length).InZone(Zone);
        var stamp = MarksEnds ? until : from;
        var clock =
            MarksEnds && EndsByOldClock ? from.LocalDateTime.PlusTicks((long)length.TotalTicks) : stamp.LocalDateTime;
        var flagged = MarksEnds && !EndsByOldClock ? until : from;
        return Layout switch
        {
            ClockLayout.WithOffset => WithOffset(stamp),
            ClockLayout.WithAbbreviation =>
                $"{Text(stamp.LocalDateTime, "d MMM yyyy h:mm tt")} {stamp.GetZoneInterval().Name}",
            ClockLayout.ZoneInItsOwnColumn => $"{Text(stamp.LocalDateTime)};{stamp.GetZoneInterval().Name}",
            ClockLayout.DateAndClock => DateAndClock(clock),
            ClockLayout.UtcInHeader => Text(stamp.ToInstant().InUtc().LocalDateTime),
            ClockLayout.IsoInterval => $"{WithOffset(from)}/{WithOffset(until)}",
            ClockLayout.DashedInterval =>
                $"{Text(from.LocalDateTime, "dd.MM.yyyy HH:mm")} - {Text(until.LocalDateTime, "dd.MM.yyyy HH:mm")}",
            ClockLayout.CountedPeriods => $"{DateOf(from)};{(int)((from - Zone.AtStartOfDay(from.Date)) / length) + 1}",
            ClockLayout.HoursOfTheClock => $"{DateOf(from)};{from.Hour + (MarksEnds ? 1 : 0)}",
            ClockLayout.FlaggedRepeat => $"{Text(clock)};{(IsRepeat(flagged) ? "Y" : "N")}",
            ClockLayout.FlaggedSummer => $"{Text(clock)};{flagged.IsDaylightSavingTime()}",
            _ => Text(clock),
        };
    }

    private static string Text(LocalDateTime clock, string format = "yyyy-MM-dd HH:mm") =>
        clock.ToString(format, CultureInfo.InvariantCulture);

    private static string DateOf(ZonedDateTime time) => Text(time.LocalDateTime, "yyyy-MM-dd");

    private static string WithOffset(ZonedDateTime time) =>
        time.ToDateTimeOffset().ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture);

    private string DateAndClock(LocalDateTime clock) =>
        MarksEnds && EndsByOldClock && clock.TimeOfDay == LocalTime.Midnight
            ? $"{Text(clock.PlusDays(-1), "yyyy-MM-dd")};24:00"
            : Text(clock, "yyyy-MM-dd';'HH:mm");

    private bool IsRepeat(ZonedDateTime time) =>
        Zone.MapLocal(time.LocalDateTime) is { Count: 2 } twice && twice.Last() == time;
}
