using System.Globalization;

namespace Workbench;

/// <summary>Wording that messages share: lists, years, and the names nearest to a mistyped one.</summary>
internal static class Names
{
    public static string List(IEnumerable<string> names, int most = 30)
    {
        var all = names.ToList();
        if (all.Count == 0)
            return "none";

        var listed = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{listed} and {all.Count - most} more" : listed;
    }

    /// <summary>Years with runs joined, as in "2015–2017, 2019".</summary>
    public static string Years(IEnumerable<int> years)
    {
        var known = years.ToHashSet();
        var runs = new List<string>();
        foreach (var first in known.Where(year => !known.Contains(year - 1)).Order())
        {
            var last = first;
            while (known.Contains(last + 1))
                last++;
            runs.Add(first == last ? $"{first}" : $"{first}–{last}");
        }

        return List(runs);
    }

    public static string Time(DateTime time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Duration(TimeSpan span)
    {
        if (span.Ticks % TimeSpan.TicksPerDay == 0)
            return $"{span.TotalDays} d";
        if (span.Ticks % TimeSpan.TicksPerHour == 0)
            return $"{span.TotalHours} h";
        if (span.Ticks % TimeSpan.TicksPerMinute == 0)
            return $"{span.TotalMinutes} min";
        return $"{span.TotalSeconds} s";
    }

    /// <summary>Letters and digits alone, in lower case, so that "V90/2000" equals "v90 2000".</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Words as part of an id: "1 h: Mean fall" becomes "1-h-mean-fall". A decimal point stays.</summary>
    public static string Slug(string words)
    {
        var plain = string.Concat(words.Select(c => char.IsLetterOrDigit(c) || c == '.' ? c : ' '));
        var parts = plain.Split(' ').Select(part => part.Trim('.')).Where(part => part.Length > 0);
        return string.Join('-', parts).ToLowerInvariant();
    }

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
                var bySubstitution = diagonal + (name[i] == candidate[j - 1] ? 0 : 1);
                var byGap = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(byGap, bySubstitution);
            }
        }

        return row.Min();
    }
}
