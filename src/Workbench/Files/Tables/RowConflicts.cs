using NodaTime;

namespace Workbench;

/// <summary>Errors about rows that do not fit their times. </summary>
internal sealed class RowConflicts(RawTable table, TableTimes times, TimedRows rows)
{
    private static readonly string[] ZonesWithSummerTime =
    [
        "Europe/Budapest",
        "Europe/London",
        "Europe/Helsinki",
        "America/New_York",
        "Australia/Sydney",
    ];

    public WorkbenchException ValueWithoutTime(int row)
    {
        var time = times.Text(row);
        if (!times.HasTime(row))
            return new($"{table.Place(row)}: the row has a value and no time. Give it one, or delete it.");

        var standard = Zones.NameOf(Zones.Find(rows.Zone!).GetZoneInterval(FirstInstant()).StandardOffset.ToTimeSpan());
        var remedy = IsLocalInAutumn()
            ? "The autumn rows follow the clocks, so it is made up: set SpringHourFilled = true."
            : "If the file has local times and makes this hour up, set SpringHourFilled = true. "
                + $"If its clock ignores summer time all year, set TimeZone = \"{standard}\".";
        return new($"{table.Place(row)}: clocks in {rows.Zone} skipped {time}, but the row has a value. {remedy}");
    }

    public Refusal Repeated(int first, int second, RawColumn values)
    {
        var finding =
            $"{table.Place(second)}: {times.Text(second)} already stands in {table.Line(first)}, with another value.";
        var lastResort =
            2 * rows.Rows.DistinctBy(row => row.Time).Count() <= rows.Rows.Count
                ? "Most times have several rows, as if the file held several plants, or lacked the time of day. "
                    + "Export one series at a time, with its full times."
                : "If one row corrects or repeats the other, set Repeats to First or Mean.";
        return new(finding, lastResort, [.. ByOtherColumns(first, second, values), .. ByAutumn(second)]);
    }

    private Instant FirstInstant() => Instant.FromDateTimeUtc(rows.Rows.Min(row => row.Time) ?? DateTime.UnixEpoch);

    private bool IsLocalInAutumn()
    {
        var timed = rows.Rows.Where(row => row.Time is not null);
        return timed.GroupBy(row => times.Text(row.Index)).Any(same => same.DistinctBy(row => row.Time).Count() > 1);
    }

    private IEnumerable<Remedy> ByOtherColumns(int first, int second, RawColumn values)
    {
        var others = table.Columns.Except([values, .. times.Columns]).Where(column => column.Name.Length > 0);
        var differing = others.Where(column => column.Text(first) != column.Text(second)).ToList();
        int[] indices = [.. rows.Rows.Select(row => row.Index)];

        if (rows.Rows.TrueForAll(row => row.Time is null or { TimeOfDay.Ticks: 0 }))
        {
            var counters = differing.Append(values).Where(column => NumberedTimes.LooksLikePeriods(table, column));
            foreach (var counter in counters.Where(column => !TableVariable.IsNameOfKey(column)))
            {
                yield return new(
                    $"If '{counter.Name}' numbers the hours or periods of each day, set TimeColumn = \"{counter.Name}\".",
                    given => given with { TimeColumn = counter.Name }
                );
            }
        }

        foreach (
            var column in differing.Where(column => column.Number(second) is null && column.Time(second) is not null)
        )
        {
            yield return TimeSearch.TimeColumnRemedy(column);
        }

        var keys = differing.FindAll(column =>
            TableVariable.IsNameOfKey(column)
            || column.Number(second) is null
            || TableVariable.TellsRowsApart(column, times, indices)
        );
        if (keys.MinBy(column => !TableVariable.IsNameOfKey(column) && !IsWord(column, second)) is { } key)
            yield return Choice(key, first);
    }

    private static bool IsWord(RawColumn column, int row) => column.Number(row) is null && column.Time(row) is null;

    private static Remedy Choice(RawColumn key, int row) =>
        new(
            $"The rows differ in '{key.Name}'; choose one with Where = new Dictionary<string, string> "
                + $"{{ [\"{key.Name}\"] = \"{key.Text(row)}\" }}.",
            given =>
                given with
                {
                    Where = new Dictionary<string, string>(given.Where ?? new Dictionary<string, string>())
                    {
                        [key.Name] = key.Text(row),
                    },
                }
        );

    private IEnumerable<Remedy> ByAutumn(int row)
    {
        if (rows.Zone is null)
            yield break;

        var instant = Instant.FromDateTimeUtc(rows.Rows.Find(timed => timed.Index == row).Time!.Value);
        var clock = instant.InZone(Zones.Find(rows.Zone)).ToDateTimeUnspecified();
        if (
            rows.Stamp != Stamp.End
            && Zones.Find(rows.Zone).MapLocal(LocalDateTime.FromDateTime(clock.AddTicks(-1))).Count == 2
        )
        {
            yield return new(
                "It is the end of the hour that clocks repeat, so the stamps mark ends: set Stamp = Stamp.End.",
                given => given with { Stamp = Stamp.End }
            );
        }

        bool RepeatsIt(string zone) => new LocalClock(Zones.Find(zone), []).Instants(clock, marksEnd: true).Length == 2;
        if (Array.Find(ZonesWithSummerTime, RepeatsIt) is { } other)
        {
            yield return new(
                $"Clocks are put back in that night, so these are local times of another zone than {rows.Zone}. "
                    + $"Set TimeZone to its name, such as \"{other}\".",
                given => given with { TimeZone = other }
            );
        }
    }
}
