using NodaTime;

namespace Workbench;

/// <summary>Settles the zone of a table's times, from the file, the options and the provider's habit.</summary>
internal static class RowZone
{
    /// <summary>The zone for stamps that have no offset, if one is known. What the file states comes first.</summary>
    public static string? Choose(
        RawTable table,
        Dialect dialect,
        TimeLayout layout,
        ClockTime[] times,
        string? given,
        TimedRows found
    )
    {
        var inStamps = times[0].Abbreviation is { } abbreviation ? ZoneAbbreviations.ZoneOf(abbreviation) : null;
        var stated = inStamps ?? layout.Zone ?? dialect.StatedZone;
        if (stated is null && given is not null)
            NotifyIfAgainstHeader(table, layout, times[0], given, found);
        if (stated is not null && dialect is { IsPlain: true, UsualZone: { } noted } && !AreAlike(stated, noted))
            found.Notices.Add($"{table.Path} has its times in {stated}, which is used, and a note that names {noted}.");
        if (stated is null || given is null)
            return stated ?? given ?? dialect.UsualZone;

        var own = Seasons(stated, times[0].Clock.Year);
        var users = Seasons(given, times[0].Clock.Year);

        // A header such as "Time (GMT+1)" often stands over local times that follow summer time.
        var isLooseHeader =
            stated == layout.Zone
            && own is [var offset]
            && !stated.Equals("UTC", StringComparison.OrdinalIgnoreCase)
            && users.Contains(offset);
        if (isLooseHeader)
            return given;

        if (!own.SequenceEqual(users) && Array.Exists(times, time => time.Offset is null))
        {
            found.Notices.Add(
                $"{table.Path} states that its times are in {stated}, so TimeZone = \"{given}\" is not used."
            );
        }
        return stated;
    }

    /// <summary>Whether two zones have had the same offsets of late.</summary>
    public static bool AreAlike(string zone, string other)
    {
        const int RecentYear = 2024;
        return Seasons(zone, RecentYear).SequenceEqual(Seasons(other, RecentYear));
    }

    /// <summary>Gives the times that carry a zone's abbreviation their offsets, in place.</summary>
    public static void ResolveAbbreviations(ClockTime[] times, DateTimeZone? zone, bool isAmerican)
    {
        if (!Array.Exists(times, time => time.Abbreviation is not null))
            return;

        var names = times.Select(time => time.Abbreviation).OfType<string>().ToHashSet();
        bool IsClear(string name) =>
            !ZoneAbbreviations.IsAmbiguous(name) || (name != "IST" && (isAmerican || names.Contains($"{name[0]}DT")));

        foreach (ref var time in times.AsSpan())
        {
            if (time.Abbreviation is not { } name)
                continue;

            var inZone = zone is null ? null : ZoneAbbreviations.OffsetIn(zone, name, time.Clock);
            time = time with { Offset = inZone ?? (IsClear(name) ? ZoneAbbreviations.UsualOffset(name) : null) };
        }
    }

    /// <summary>
    /// Whether a clock time lies in the night of a Sunday on which Europe or America may change their clocks.
    /// </summary>
    public static bool MayBeAtChange(DateTime clock) =>
        clock is { DayOfWeek: DayOfWeek.Sunday, Hour: <= 4 }
        && clock
            is { Month: 3, Day: (>= 8 and <= 14) or >= 25 }
                or { Month: 10, Day: >= 25 }
                or { Month: 11, Day: <= 7 };

    // A header such as "Time (CET)" leaves the zone open, but not wholly.
    private static void NotifyIfAgainstHeader(
        RawTable table,
        TimeLayout layout,
        ClockTime first,
        string given,
        TimedRows found
    )
    {
        var named = layout.ZoneWords?.Offsets ?? [];
        var users = Seasons(given, first.Clock.Year).ConvertAll(offset => offset.ToTimeSpan());
        if (first.Offset is null && !named.All(users.Contains))
        {
            found.Notices.Add(
                $"{table.Path}: the header of the times names {Names.List(named.Select(Zones.NameOf))}, which "
                    + $"TimeZone = \"{given}\" does not match. The setting is used."
            );
        }
    }

    private static List<Offset> Seasons(string zone, int year)
    {
        var found = Zones.Find(zone);
        return
        [
            .. ((int[])[1, 7]).Select(month => found.GetUtcOffset(Instant.FromUtc(year, month, 1, 0, 0))).Distinct(),
        ];
    }
}
