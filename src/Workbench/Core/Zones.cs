using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>Time zones by name, from Noda Time's own database, so that every platform agrees.</summary>
internal static class Zones
{
    private static readonly Regex FixedOffset = new(
        @"^(?:UTC|GMT)? ?([+-])(0?[0-9]|1[0-4])(?::?([0-5][0-9]))?$",
        RegexOptions.IgnoreCase
    );

    public static string NameOf(TimeSpan offset) =>
        FormattableString.Invariant($"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}");

    public static DateTimeZone Find(string name)
    {
        if (FixedOffset.Match(name.Trim()) is { Success: true } match)
        {
            int Number(int group) =>
                match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
            return DateTimeZone.ForOffset(
                Offset.FromSeconds((match.Groups[1].Value == "-" ? -60 : 60) * (60 * Number(2) + Number(3)))
            );
        }
        var zones = DateTimeZoneProviders.Tzdb;
        return zones.Ids.FirstOrDefault(id => id.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found
            ? zones[found]
            : throw new WorkbenchException(
                $"'{name}' is not a time zone. Use UTC, an offset such as UTC+01, or an IANA name; the nearest are {Names.List(Names.Nearest(name, zones.Ids, 3))}."
            );
    }
}
