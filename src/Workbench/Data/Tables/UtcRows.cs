using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>Gives the rows of a table their times in UTC.</summary>
internal sealed class UtcRows(RawTable table, TableTimes times)
{
    private const string YearPattern = "(?<![0-9])(19|20|21)[0-9]{2}(?![0-9])";

    // Columns of one file are mostly read with the same rows and zone.
    private Cached? _last;

    /// <summary>The rows that pass the options' filter. Callers share the list, and must not change it.</summary>
    public List<TimedRow> Read(ReadOptions options)
    {
        var settings = new Settings(
            options.Where,
            options.TimeZone,
            options.DayFirst,
            options.AutumnHourSummed,
            options.YearFromFileName
        );
        if (_last is { } last && last.Settings == settings)
            return last.Rows;

        var rows = ToUtc(settings);
        _last = new(settings, rows);
        return rows;
    }

    private List<TimedRow> ToUtc(Settings settings)
    {
        var byHavingTime = table.Select(settings.Where).ToLookup(times.HasTime);
        var untimed = byHavingTime[false].Select(row => new TimedRow(row, null));
        var timed = byHavingTime[true].ToArray();
        Require.That(timed.Length > 0, $"{table.Path} has no row with a time.");

        var clockTimes = times.Read(timed, settings.DayFirst);
        if (settings.YearFromFileName)
            clockTimes = InYearOfFileName(clockTimes);
        var isNewestFirst = clockTimes[0].Clock > clockTimes[^1].Clock;
        if (isNewestFirst)
        {
            Array.Reverse(clockTimes);
            Array.Reverse(timed);
        }

        // Whole days are calendar days, whatever the zone: local midnights are not equally far apart.
        var areWholeDays = clockTimes.All(time => time.Clock.TimeOfDay == TimeSpan.Zero);
        var inUtc = areWholeDays
            ? timed.Zip(clockTimes, (row, time) => new TimedRow(row, TimeAxis.Utc(time.Clock)))
            : FromLocalTimes(timed, clockTimes, settings);
        return [.. untimed, .. inUtc];
    }

    private ClockTime[] InYearOfFileName(ClockTime[] clockTimes)
    {
        var years = Regex.Matches(Path.GetFileName(table.Path), YearPattern);
        Require.That(years.Count == 1, $"YearFromFileName needs exactly one year in the name of {table.Path}.");
        var namedYear = int.Parse(years[0].Value, CultureInfo.InvariantCulture);
        var stampedYear = clockTimes[clockTimes.Length / 2].Clock.Year;
        return Array.ConvertAll(clockTimes, time => time with { Clock = time.Clock.AddYears(namedYear - stampedYear) });
    }

    private List<TimedRow> FromLocalTimes(int[] indices, ClockTime[] clockTimes, Settings settings)
    {
        var zoneName = settings.TimeZone ?? times.Zone;
        var zone = zoneName is null ? null : Zones.Find(zoneName);
        var rows = new List<TimedRow>(indices.Length);
        var occurrences = new Dictionary<DateTime, int>();
        foreach (var (index, time) in indices.Zip(clockTimes))
        {
            if (time.Offset is { } offset)
            {
                rows.Add(new(index, TimeAxis.Utc(time.Clock - offset)));
                continue;
            }

            if (zone is null)
                throw NoZone(index);

            // Clocks skip an hour in spring, which has no instant, and repeat one in autumn, which has two.
            var instants = zone.MapLocal(LocalDateTime.FromDateTime(time.Clock));
            switch (instants.Count)
            {
                case 0:
                    rows.Add(new(index, null));
                    break;
                case 1:
                    rows.Add(new(index, instants.First().ToDateTimeUtc()));
                    break;
                case 2 when settings.AutumnHourSummed:
                    rows.Add(new(index, instants.First().ToDateTimeUtc(), Share: 0.5));
                    rows.Add(new(index, instants.Last().ToDateTimeUtc(), Share: 0.5));
                    break;
                default:
                    var seenBefore = occurrences.GetValueOrDefault(time.Clock);
                    occurrences[time.Clock] = seenBefore + 1;
                    var instant = seenBefore % 2 == 0 ? instants.First() : instants.Last();
                    rows.Add(new(index, instant.ToDateTimeUtc()));
                    break;
            }
        }

        return rows;
    }

    private WorkbenchException NoZone(int row) =>
        new(
            $"{table.Place(row)}: neither '{times.Text(row)}' nor the header names a time zone. "
                + "Set TimeZone to \"UTC\", or for local times to a name such as \"Europe/Budapest\"."
        );

    /// <summary>The options that rows and their times depend on.</summary>
    private sealed record Settings(
        IReadOnlyDictionary<string, string>? Where,
        string? TimeZone,
        bool? DayFirst,
        bool AutumnHourSummed,
        bool YearFromFileName
    );

    private sealed record Cached(Settings Settings, List<TimedRow> Rows);
}
