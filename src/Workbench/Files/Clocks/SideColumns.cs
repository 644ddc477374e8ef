using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Columns beside the times that complete them: a zone for each row, and a flag for summer time.</summary>
internal static class SideColumns
{
    private static readonly Regex ZoneName = new(
        "time.?zone|(?<![a-z])tz|zeitzone|fuseau|fuso|zona.?horaria|tijdzone|(?:utc|gmt).?(?:offset|diff)|^offset",
        Patterns.AnyCase
    );

    // Under any other name, a column of such words may hold bidding zones or countries.
    private static readonly string[] AlsoPlaces = ["WEST", "EST", "IST", "AST", "Z", "ET", "CT", "MT", "PT"];

    public static TimeLayout AddTo(TimeLayout layout, RawTable table)
    {
        var others = table.Columns.Except(layout.Columns).ToList();
        var isEnd = layout.Stamp == Stamp.End;
        var zones = others.Where(HoldsZones).OrderBy(column => TimeNames.SaysEnd(column.Name) != isEnd).ToList();

        // Beside times whose own header settles their zone, such a column tells that of the place.
        if (zones is [var zone, ..] && layout.Zone is null)
            layout = With(layout, zone, WithZone);
        if (others.Find(HoldsFlags) is { } flags)
            layout = With(layout, flags, WithFlag);
        return layout with { Unused = [.. layout.Unused, .. zones.Except(layout.Columns)] };
    }

    private static TimeLayout With(
        TimeLayout layout,
        RawColumn column,
        Func<WrittenTime, string, WrittenTime?> complete
    ) =>
        layout with
        {
            Columns = [.. layout.Columns, column],
            Read = row => layout.Read(row) is { } time ? complete(time, column.Text(row)) : null,
        };

    private static bool HoldsZones(RawColumn column)
    {
        var first = column.Text(0);
        if (WithZone(default, first) is null)
            return false;

        return ZoneName.IsMatch(column.Name)
            || (
                first.Any(char.IsLetter)
                    ? !AlsoPlaces.Contains(first.ToUpperInvariant())
                    : first is ['+', _, _, ':', _, _]
            );
    }

    private static bool HoldsFlags(RawColumn column) =>
        Names.Key(column.Name) is "dst" or "dstflag" or "isdst" or "repeatedhour" or "repeatedhourflag";

    private static WrittenTime? WithZone(WrittenTime time, string cell)
    {
        if (time.Offset is not null)
            return time;

        var abbreviation = cell.ToUpperInvariant();
        if (ZoneAbbreviations.IsKnown(abbreviation))
            return time with { Abbreviation = abbreviation };
        if ((Zones.OffsetIn(cell) ?? Zones.OffsetIn($"+{cell}")) is { } offset)
            return time with { Offset = offset };
        return cell.Contains('/') && ZoneWords.In(cell)?.Zone is { } zone ? time with { Abbreviation = zone } : null;
    }

    private static WrittenTime? WithFlag(WrittenTime time, string flag) =>
        flag.ToUpperInvariant() is "Y" or "YES" or "TRUE" or "1" or "DST"
            ? time with
            {
                Mark = HourMark.Flagged,
            }
            : time;
}
