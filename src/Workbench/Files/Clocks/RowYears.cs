using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Moves a table's times to another year than the one that they are written with.</summary>
internal static class RowYears
{
    private const string YearPattern = "(?<![0-9])(19|20|21)[0-9]{2}(?![0-9])";

    public static ClockTime[] InYearOfFileName(string path, ClockTime[] times)
    {
        var years = Regex.Matches(Path.GetFileName(path), YearPattern);
        Require.That(years.Count == 1, $"YearFromFileName needs exactly one year in the name of {path}.");
        var namedYear = int.Parse(years[0].Value, CultureInfo.InvariantCulture);
        var stampedYear = times[times.Length / 2].Clock.Year;
        return Array.ConvertAll(times, time => time.MovedBy(time.Date.AddYears(namedYear - stampedYear) - time.Date));
    }

    /// <summary>Whether the months follow each other as in one year, while the years jump.</summary>
    public static bool AreTypical(ClockTime[] times)
    {
        // Rows in no order of time change their year far more often, and some of those changes look like a month's.
        const int MostChanges = 24;
        var rows = Enumerable.Range(1, times.Length - 1);
        var changes = rows.Where(at => times[at].Date.Year != times[at - 1].Date.Year).ToList();
        return changes.Count <= MostChanges
            && changes.Exists(at => GoesOnInNextMonth(times[at - 1].Date, times[at].Date));
    }

    /// <summary>All times in one year. A leap year is left without 29 February if the file has none.</summary>
    public static ClockTime[] InYear(string path, ClockTime[] times, int year, bool markEnds)
    {
        Require.Between(year, 1800, 2200, "Year");
        ClockTime Moved(ClockTime time)
        {
            var closesDayBefore = markEnds && time.SinceMidnight == TimeSpan.Zero;
            var day = closesDayBefore ? time.Date.AddDays(-1) : time.Date;
            if (day is { Month: 2, Day: 29 } && !DateTime.IsLeapYear(year))
            {
                throw new WorkbenchException(
                    $"{path} has a 29 February, and {year} has none. Set Year to a leap year."
                );
            }
            return time.MovedBy(day.AddYears(year - day.Year) - day);
        }

        var moved = Array.ConvertAll(times, Moved);
        Require.That(
            moved.DistinctBy(time => time.Clock).Count() == times.DistinctBy(time => time.Clock).Count(),
            $"{path} holds more than one year, so Year cannot be set for it."
        );
        return moved;
    }

    private static bool GoesOnInNextMonth(DateTime earlier, DateTime later) =>
        later.Day == 1 && earlier.Day >= 28 && later.Month == earlier.Month + 1;
}
