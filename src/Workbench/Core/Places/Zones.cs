using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>Time zones by name, from Noda Time's own database, so that every platform agrees.</summary>
internal static class Zones
{
    /// <summary>An offset with its sign, such as +1, −05:00, + 5.5 or +0530.</summary>
    public const string OffsetPattern =
        @"(?<sign>[-+−–]|plus|minus)[ _]?(?<hours>1[0-4]|0?[0-9])"
        + "(?:[:h]?(?<minutes>[0-5][0-9])|[.,](?<fraction>00?|50?|30|[47]5))?(?![0-9]|[.,][0-9]) ?h?";

    private static readonly Regex FixedOffset = new($"^(?:UTC|GMT)? ?{OffsetPattern}$", Patterns.AnyCase);

    public static string NameOf(TimeSpan offset)
    {
        var sign = offset < TimeSpan.Zero ? '-' : '+';
        return $"UTC{sign}{offset:hh\\:mm}";
    }

    /// <summary>Null for a name that is not known, or none.</summary>
    public static DateTimeZone? FindIfAny(string? name) =>
        OffsetIn(name ?? "") is null ? DateTimeZoneProviders.Tzdb.GetZoneOrNull(name ?? "") : Find(name!);

    public static DateTimeZone Find(string name)
    {
        var trimmed = name.Trim();
        if (OffsetIn(trimmed) is { } offset)
            return DateTimeZone.ForOffset(Offset.FromTimeSpan(offset));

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

    /// <summary>The offset that a whole text spells, with or without "UTC".</summary>
    public static TimeSpan? OffsetIn(string text) =>
        FixedOffset.Match(text) is { Success: true } match ? OffsetOf(match) : null;

    /// <summary>The offset in a match of <see cref="OffsetPattern"/>.</summary>
    public static TimeSpan OffsetOf(Match match)
    {
        var minutes = match.Groups["fraction"].Value switch
        {
            "5" or "50" or "30" => 30,
            "75" or "45" => 45,
            _ => NumberOrZero(match.Groups["minutes"]),
        };
        var size = new TimeSpan(NumberOrZero(match.Groups["hours"]), minutes, 0);
        return match.Groups["sign"].Value[0] is '+' or 'p' or 'P' ? size : -size;
    }

    private static int NumberOrZero(Group group) =>
        group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
}
