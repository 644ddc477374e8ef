using NodaTime;

namespace Workbench;

/// <summary>Errors about rows that do not fit their times. Each names only remedies that the rows bear out.</summary>
internal sealed class RowConflicts(RawTable table, TableTimes times, TimedRows rows)
{
    public WorkbenchException ValueWithoutTime(int row)
    {
        var time = times.Text(row);
        if (!times.HasTime(row))
            return new($"{table.Place(row)}: the row has a value and no time.");

        var standard = Zones.NameOf(Zones.Find(rows.Zone!).GetZoneInterval(FirstInstant()).StandardOffset.ToTimeSpan());
        var remedy = IsLocalInAutumn()
            ? "The autumn rows follow the clocks, so it is made up: set SpringHourFilled = true."
            : "If the file has local times and makes this hour up, set SpringHourFilled = true. "
                + $"If its clock ignores summer time all year, set TimeZone = \"{standard}\".";
        return new($"{table.Place(row)}: clocks in {rows.Zone} skipped {time}, but the row has a value. {remedy}");
    }

    public WorkbenchException Repeated(int first, int second, RawColumn values) =>
        new(
            $"{table.Place(second)}: {times.Text(second)} already stands in {table.Line(first)}, "
                + $"with another value. {Remedy(first, second, values)}"
        );

    private Instant FirstInstant() => Instant.FromDateTimeUtc(rows.Rows.Min(row => row.Time) ?? DateTime.UnixEpoch);

    private bool IsLocalInAutumn()
    {
        var timed = rows.Rows.Where(row => row.Time is not null);
        return timed.GroupBy(row => times.Text(row.Index)).Any(same => same.DistinctBy(row => row.Time).Count() > 1);
    }

    private string Remedy(int first, int second, RawColumn values)
    {
        var others = table.Columns.Except([values, .. times.Columns]).ToList();
        var differing = others.FindAll(column => column.Text(first) != column.Text(second));
        int[] indices = [.. rows.Rows.Select(row => row.Index)];
        var areDates = rows.Rows.TrueForAll(row => row.Time is null or { TimeOfDay.Ticks: 0 });
        var key = differing.Find(column => TableVariable.IsNameOfKey(column) || IsWord(column, second))
            ?? differing.Find(column => TableVariable.TellsRowsApart(column, times, indices))
            ?? (areDates && NumberedTimes.LooksLikePeriods(table, values) ? values : null);

        if (
            areDates
            && key is not null
            && NumberedTimes.LooksLikePeriods(table, key)
            && !TableVariable.IsNameOfKey(key)
        )
        {
            return $"If '{key.Name}' numbers the hours or periods of each day, set TimeColumn = \"{key.Name}\". "
                + $"If it numbers plants or places, {Choice(key, first)}";
        }

        if (key is not null)
            return $"The rows differ in '{key.Name}'; {Choice(key, first)}";
        if (2 * rows.Rows.DistinctBy(row => row.Time).Count() <= rows.Rows.Count)
        {
            return "Most times have several rows, as if the file held several plants, or lacked the time of day. "
                + "Export one series at a time, with its full times.";
        }

        return AutumnRemedy(second) ?? "If one row corrects or repeats the other, set Repeats to First or Mean.";
    }

    private static bool IsWord(RawColumn column, int row) => column.Number(row) is null && column.Time(row) is null;

    private static string Choice(RawColumn key, int row) =>
        $"choose one with Where = new Dictionary<string, string> {{ [\"{key.Name}\"] = \"{key.Text(row)}\" }}.";

    private string? AutumnRemedy(int row)
    {
        if (rows.Zone is null)
            return null;

        var zone = Zones.Find(rows.Zone);
        var instant = Instant.FromDateTimeUtc(rows.Rows.Find(timed => timed.Index == row).Time!.Value);
        var clock = instant.InZone(zone).ToDateTimeUnspecified();
        if (clock.Month < 10 || !RowZone.MayBeAtChange(clock))
            return null;

        var endsRepeatedHour = zone.MapLocal(LocalDateTime.FromDateTime(clock.AddTicks(-1))).Count == 2;
        if (endsRepeatedHour && rows.Stamp != Stamp.End)
            return "It is the end of the hour that clocks repeat, so the stamps mark ends: set Stamp = Stamp.End.";
        return "Clocks are put back in that night, so these are local times of another zone than "
            + $"{rows.Zone}. Set TimeZone to its name, such as \"Europe/Budapest\".";
    }
}
