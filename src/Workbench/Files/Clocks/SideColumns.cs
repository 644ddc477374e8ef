namespace Workbench;

/// <summary>Columns beside the times that complete them: a zone for each row, and a flag for summer time.</summary>
internal static class SideColumns
{
    public static TimeLayout AddTo(TimeLayout layout, RawTable table)
    {
        if (table.Columns.FirstOrDefault(HoldsZones) is { } zones)
            layout = With(layout, zones, WithZone);
        if (table.Columns.FirstOrDefault(HoldsFlags) is { } flags)
            layout = With(layout, flags, WithFlag);
        return layout;
    }

    private static TimeLayout With(
        TimeLayout layout,
        RawColumn column,
        Func<WrittenTime, string, WrittenTime?> complete
    ) =>
        layout with
        {
            Columns = [.. layout.Columns, column],
            Read = row => layout.Read(row) is { } time ? complete(time, column.Text(row).ToUpperInvariant()) : null,
        };

    // A column that is only called "zone" holds bidding zones, some of which have names such as WEST.
    private static bool HoldsZones(RawColumn column) =>
        Names.Key(column.Name) is "timezone" or "tz" && ZoneAbbreviations.IsKnown(column.Text(0).ToUpperInvariant());

    private static bool HoldsFlags(RawColumn column) =>
        Names.Key(column.Name) is "dst" or "dstflag" or "isdst" or "repeatedhour" or "repeatedhourflag";

    private static WrittenTime? WithZone(WrittenTime time, string zone)
    {
        if (time.Offset is not null)
            return time;
        return ZoneAbbreviations.IsKnown(zone) ? time with { Abbreviation = zone } : null;
    }

    private static WrittenTime? WithFlag(WrittenTime time, string flag) =>
        flag is "Y" or "YES" or "TRUE" or "1" or "DST" ? time with { Mark = HourMark.Flagged } : time;
}
