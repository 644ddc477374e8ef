using System.Globalization;

namespace Workbench;

/// <summary>Wording that messages share: lists, years, and the names nearest to a mistyped one.</summary>
internal static class Names
{
    public static string List(IEnumerable<string> names, int most = 30)
    {
        var all = names.ToList();
        return all.Count == 0
            ? "none"
            : string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>Years with runs joined, as in "2015–2017, 2019".</summary>
    public static string Years(IEnumerable<int> years) =>
        List(
            years
                .Distinct()
                .Order()
                .Select((year, index) => (year, run: year - index))
                .GroupBy(entry => entry.run, entry => entry.year)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}")
        );

    public static string Time(DateTime time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Duration(TimeSpan span) =>
        span.Ticks % TimeSpan.TicksPerDay == 0 ? $"{span.TotalDays} d"
        : span.Ticks % TimeSpan.TicksPerHour == 0 ? $"{span.TotalHours} h"
        : span.Ticks % TimeSpan.TicksPerMinute == 0 ? $"{span.TotalMinutes} min"
        : $"{span.TotalSeconds} s";

    /// <summary>Letters and digits alone, in lower case, so that "V90/2000" equals "v90 2000".</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static IEnumerable<string> Nearest(string name, IEnumerable<string> known, int count) =>
        known
            .OrderBy(candidate => Distance(Key(name), Key(candidate)))
            .ThenBy(candidate => candidate.Length)
            .Take(count);

    // The fewest edits that turn the name into some part of the candidate.
    private static int Distance(string name, string candidate)
    {
        var row = new int[candidate.Length + 1];
        for (var i = 0; i < name.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i + 1;
            for (var j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (name[i] == candidate[j - 1] ? 0 : 1))
                );
            }
        }
        return row.Min();
    }
}
