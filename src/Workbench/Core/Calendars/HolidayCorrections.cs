using System.Globalization;
using PublicHoliday;

namespace Workbench;

/// <summary>What the package PublicHoliday lacks, or has too much of.</summary>
internal static class HolidayCorrections
{
    private static readonly Lazy<DecreedDays> Decreed = new(() =>
        Json.ReadBuiltIn<DecreedDays>("tables", "days-off", version: 1)
    );

    public static IEnumerable<DateOnly> Apply(string country, int year, IEnumerable<DateOnly> listed)
    {
        DateOnly On(int month, int day) => new(year, month, day);

        var corrected = country switch
        {
            "BG" => Bulgarian(year),
            "DK" => listed.Except(DanishWorkingDays(year)),
            "FI" => listed.Union([MidsummerEve(year), On(12, 24)]),
            "HR" when year is >= 2002 and <= 2019 => OldCroatian(listed, year),
            "PL" when year < 2011 => listed.Except([On(1, 6)]),
            "PT" when year is >= 2013 and <= 2015 => listed.Except([
                AfterEaster(year, 60),
                On(10, 5),
                On(11, 1),
                On(12, 1),
            ]),
            _ => listed,
        };
        return corrected.Union(Decreed.Value.Countries.GetValueOrDefault(country, []).Where(day => day.Year == year));
    }

    private static DateOnly AfterEaster(int year, int days)
    {
        const int DaysToCorpusChristi = 60;
        return DateOnly.FromDateTime(CroatiaPublicHoliday.CorpusChristi(year)).AddDays(days - DaysToCorpusChristi);
    }

    private static DateOnly MidsummerEve(int year) =>
        Enumerable
            .Range(19, 7)
            .Select(day => new DateOnly(year, 6, day))
            .First(day => day.DayOfWeek == DayOfWeek.Friday);

    // 1 May and 5 June are days off only when Prayer Day, Ascension or Whitsun falls on them.
    private static IEnumerable<DateOnly> DanishWorkingDays(int year)
    {
        int[] movable = year < 2024 ? [26, 39, 49, 50] : [39, 49, 50];
        DateOnly[] listed = [new(year, 5, 1), new(year, 6, 5)];
        return listed.Except(movable.Select(days => AfterEaster(year, days)));
    }

    // Since 2017, a holiday on a weekend gives the next working day off. Easter does not.
    private static HashSet<DateOnly> Bulgarian(int year)
    {
        (int Month, int Day)[] everyYear =
        [
            (1, 1),
            (3, 3),
            (5, 1),
            (5, 6),
            (5, 24),
            (9, 6),
            (9, 22),
            (12, 24),
            (12, 25),
            (12, 26),
        ];
        var easter = OrthodoxEaster(year);
        var fixedDays = everyYear.Select(date => new DateOnly(year, date.Month, date.Day)).ToList();
        var holidays = fixedDays.Concat(Enumerable.Range(-2, 4).Select(easter.AddDays)).ToHashSet();
        foreach (var lost in fixedDays.Where(day => year >= 2017 && IsWeekend(day)))
        {
            var weekAfter = Enumerable.Range(1, 7).Select(lost.AddDays);
            holidays.Add(weekAfter.First(day => !IsWeekend(day) && !holidays.Contains(day)));
        }
        return holidays;
    }

    // Gauss's rule gives the date in the Julian calendar.
    private static DateOnly OrthodoxEaster(int year)
    {
        var toFullMoon = (19 * (year % 19) + 15) % 30;
        var toSunday = (2 * (year % 4) + 4 * (year % 7) + 6 * toFullMoon + 6) % 7;
        return new DateOnly(year, 3, 22, new JulianCalendar()).AddDays(toFullMoon + toSunday);
    }

    // The package gives the list of 2020 for every year. That reform moved Statehood Day from 25 June to 30 May, and
    // put 18 November in the place of 8 October.
    private static IEnumerable<DateOnly> OldCroatian(IEnumerable<DateOnly> since2020, int year)
    {
        var corpusChristi = AfterEaster(year, 60);
        DateOnly[] added = [new(year, 5, 30), new(year, 11, 18)];
        DateOnly[] dropped = [new(year, 6, 25), new(year, 10, 8)];
        return [.. since2020.Except(added), .. dropped, corpusChristi];
    }

    private static bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private sealed record DecreedDays(int Version, IReadOnlyDictionary<string, DateOnly[]> Countries);
}
