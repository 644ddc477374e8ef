using System.Globalization;
using NodaTime;

namespace Workbench.Tests;

internal enum TimeForm
{
    WithOffset,
    Local,
    ZoneInHeader,
    OffsetInHeader,
    ZoneInColumn,
    ZoneInTitle,
    DateAndClock,
    DateWithBlanks,
    PackedDateAndHour,
    Parts,
    PartsWithoutYear,
    StartAndEnd,
    BesideIssueTime,
    RowForEachDay,
}

internal enum StampForm
{
    Start,
    EndInHeader,
    EndInTitle,
    EndUntold,
}

internal enum UnitForm
{
    Megawatts,
    Kilowatts,
    Thousands,
    Energy,
    InOwnRow,
    InTitle,
    InColumn,
    Untold,
}

/// <summary>A known series as rows of text, written with Noda Time alone and none of the readers' code.</summary>
internal sealed record WrittenTable(
    DateTimeZone Zone,
    LocalDate FirstDay,
    int Days,
    int Minutes,
    TimeForm Time,
    StampForm Stamp,
    UnitForm Unit,
    int Seed
)
{
    /// <summary>Whether the table has rows that only a text or a sheet can hold.</summary>
    public bool NeedsText => Titles().Any() || Unit == UnitForm.InOwnRow;

    public TimeAxis Axis
    {
        get
        {
            var (start, end) = (Zone.AtStartOfDay(FirstDay), Zone.AtStartOfDay(FirstDay.PlusDays(Days)));
            return new(start.ToDateTimeUtc(), TimeSpan.FromMinutes(Minutes), (int)(end - start).TotalMinutes / Minutes);
        }
    }

    public double[] Megawatts
    {
        get
        {
            var random = new Random(Seed);
            return [.. Enumerable.Range(0, Axis.Count).Select(_ => random.Next(1000, 9000) + 0.5)];
        }
    }

    private bool MarksEnds => Stamp != StampForm.Start;

    private double Factor =>
        Unit switch
        {
            UnitForm.Kilowatts or UnitForm.InTitle => 1000,
            UnitForm.Energy => Minutes / 60.0,
            _ => 1,
        };

    public static WrittenTable Draw(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        var time = Any(Enum.GetValues<TimeForm>());
        var zones =
            time == TimeForm.OffsetInHeader
                ? ["Asia/Kolkata", "America/Bogota", "Asia/Tokyo"]
                : (string[])["Europe/Berlin", "Europe/London", "America/Chicago", "Australia/Adelaide", "Asia/Tokyo"];
        var zone = DateTimeZoneProviders.Tzdb[Any(zones)];

        // Half of the tables span a change of the clocks.
        var day = new LocalDate(random.Next(2010, 2025), random.Next(2, 11), random.Next(1, 28));
        var season = zone.GetZoneInterval(zone.AtStartOfDay(day).ToInstant());
        if (season.HasEnd && Any(true, false))
            day = season.End.InZone(zone).Date.PlusDays(-1);

        var isNumbered = time is TimeForm.PackedDateAndHour or TimeForm.RowForEachDay;
        var stamp =
            isNumbered || time == TimeForm.StartAndEnd
                ? StampForm.Start
                : Any([StampForm.Start, .. Enum.GetValues<StampForm>()]);
        var unit =
            time == TimeForm.RowForEachDay
                ? Any(UnitForm.InTitle, UnitForm.InColumn, UnitForm.Untold)
                : Any(Enum.GetValues<UnitForm>());
        return new(zone, day, random.Next(3, 6), isNumbered ? 60 : Any(15, 30, 60), time, stamp, unit, random.Next());
    }

    /// <summary>What a user who knows the file answers to advice.</summary>
    public ReadOptions Follow(string advice, ReadOptions options)
    {
        bool Names(string setting) => advice.Contains($"et {setting}", StringComparison.Ordinal);

        if (Names("TimeZone") && options.TimeZone is null)
            return options with { TimeZone = Zone.Id };
        if (Names("Stamp"))
        {
            return options with
            {
                Stamp = MarksEnds || Time == TimeForm.PackedDateAndHour ? Workbench.Stamp.End : Workbench.Stamp.Start,
            };
        }

        if (Names("Unit"))
            return options with { Unit = "MW" };
        if (Names("Year"))
            return options with { Year = FirstDay.Year };
        return Names("DayFirst") ? options with { DayFirst = true } : options;
    }

    public IEnumerable<string> Titles()
    {
        if (Time == TimeForm.ZoneInTitle)
            yield return $"Time zone: {Zone.Id}";
        if (
            Stamp == StampForm.EndInTitle
            || (Stamp == StampForm.EndInHeader && Time is TimeForm.Parts or TimeForm.PartsWithoutYear)
        )
        {
            yield return "Each stamp marks the end of its interval";
        }

        if (Unit == UnitForm.InTitle)
            yield return "All values in kW";
    }

    public List<string[]> Header()
    {
        var time = Stamp == StampForm.EndInHeader ? "Interval end" : "Time";
        var offset = Zone.GetUtcOffset(Zone.AtStartOfDay(FirstDay).ToInstant()).Seconds / 3600.0;
        string[] times = Time switch
        {
            TimeForm.ZoneInHeader => [$"{time} ({Zone.Id})"],
            TimeForm.OffsetInHeader => [$"{time} (UTC {(offset < 0 ? '−' : '+')} {Text(Math.Abs(offset))})"],
            TimeForm.ZoneInColumn => [time, "Zeitzone"],
            TimeForm.DateAndClock => ["Date", time],
            TimeForm.PackedDateAndHour => ["YYYYMMDD", "HH"],
            TimeForm.Parts => ["Year", "Month", "Day", "Hour", "Minute"],
            TimeForm.PartsWithoutYear => ["Month", "Day", "Hour", "Minute"],
            TimeForm.StartAndEnd => ["Timestamp", "Interval start"],
            TimeForm.BesideIssueTime => ["Issued", time],
            TimeForm.RowForEachDay => ["Date"],
            _ => [time],
        };
        string[] values = Unit switch
        {
            _ when Time == TimeForm.RowForEachDay => [.. Enumerable.Range(1, 25).Select(hour => $"H{hour}")],
            UnitForm.Megawatts => ["Load (MW)"],
            UnitForm.Kilowatts => ["Load_kW"],
            UnitForm.Thousands => ["Load in 1000 kW"],
            UnitForm.Energy => ["Load [MWh]"],
            _ => ["Load"],
        };

        string[] names = [.. times, .. values, .. Unit == UnitForm.InColumn ? ["Unit"] : (string[])[]];
        return Unit == UnitForm.InOwnRow ? [names, [.. times.Select(_ => ""), "MW"]] : [names];
    }

    /// <summary>The rows of each day: text, or a number where the cell is a value.</summary>
    public List<List<object?[]>> RowsByDay()
    {
        object?[] unit = Unit == UnitForm.InColumn ? ["MW"] : [];
        var steps = Megawatts.Select(
            (value, step) => (Start: Instant.FromDateTimeUtc(Axis[step]).InZone(Zone), Value: value * Factor)
        );
        return
        [
            .. steps
                .GroupBy(step => step.Start.Date)
                .Select(day =>
                    Time == TimeForm.RowForEachDay
                        ?
                        [
                            [
                                $"{day.Key:yyyy-MM-dd}",
                                .. day.Select(step => (object?)step.Value),
                                .. new object?[25 - day.Count()],
                                .. unit,
                            ],
                        ]
                        : day.Select(
                                (step, number) => (object?[])[.. TimeCells(step.Start, number + 1), step.Value, .. unit]
                            )
                            .ToList()
                ),
        ];
    }

    public static string Text(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    private string[] TimeCells(ZonedDateTime start, int number)
    {
        static string Spelled(ZonedDateTime time, string format) =>
            time.ToDateTimeOffset().ToString(format, CultureInfo.InvariantCulture);

        const string Iso = "yyyy-MM-ddTHH:mm:sszzz";
        var end = start.PlusMinutes(Minutes);
        var stamp = MarksEnds ? end : start;
        return Time switch
        {
            TimeForm.WithOffset => [Spelled(stamp, Iso)],
            TimeForm.ZoneInColumn => [Spelled(stamp, "yyyy-MM-dd HH:mm"), Spelled(stamp, "'UTC'zzz")],
            TimeForm.DateAndClock => [Spelled(stamp, "dd.MM.yyyy"), Spelled(stamp, "HH:mm")],
            TimeForm.DateWithBlanks => [Spelled(stamp, "dd MM yyyy HH:mm")],
            TimeForm.PackedDateAndHour => [Spelled(start, "yyyyMMdd"), $"{number}"],
            TimeForm.Parts => Spelled(stamp, "yyyy M d H m").Split(' '),
            TimeForm.PartsWithoutYear => Spelled(stamp, "M d H m").Split(' '),
            TimeForm.StartAndEnd => [Spelled(end, Iso), Spelled(start, Iso)],
            TimeForm.BesideIssueTime => [Spelled(stamp.PlusHours(-24), Iso), Spelled(stamp, Iso)],
            _ => [Spelled(stamp, "yyyy-MM-dd HH:mm")],
        };
    }
}
