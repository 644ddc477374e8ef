using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>Time zones by name, from Noda Time's own database, so that every platform agrees.</summary>
internal static class Zones
{
    private static readonly Regex FixedOffset = new(
        @"^(?:UTC|GMT)? ?(?<sign>[+-])(?<hours>0?[0-9]|1[0-4])(?::?(?<minutes>[0-5][0-9]))?$",
        Patterns.AnyCase
    );

    public static string NameOf(TimeSpan offset)
    {
        var sign = offset < TimeSpan.Zero ? '-' : '+';
        return $"UTC{sign}{offset:hh\\:mm}";
    }

    public static DateTimeZone Find(string name)
    {
        var trimmed = name.Trim();
        var match = FixedOffset.Match(trimmed);
        if (match.Success)
            return DateTimeZone.ForOffset(OffsetOf(match));

        var zones = DateTimeZoneProviders.Tzdb;
        var found = zones.Ids.FirstOrDefault(id => id.Equals(trimmed, StringComparison.OrdinalIgnoreCase));
        if (found is not null)
            return zones[found];

        var nearest = Names.List(Names.Nearest(name, zones.Ids, count: 3));
        throw new WorkbenchException(
            $"'{name}' is not a time zone. "
                + $"Use UTC, an offset such as UTC+01, or an IANA name; the nearest are {nearest}."
        );
    }

    private static Offset OffsetOf(Match match)
    {
        var sign = match.Groups["sign"].Value == "-" ? -1 : 1;
        var minutes = 60 * NumberOrZero(match.Groups["hours"]) + NumberOrZero(match.Groups["minutes"]);
        return Offset.FromSeconds(sign * 60 * minutes);
    }

    private static int NumberOrZero(Group group) =>
        group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
}
