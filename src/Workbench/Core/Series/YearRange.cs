using System.Globalization;

namespace Workbench;

/// <summary>Consecutive UTC years, with both ends included.</summary>
public sealed record YearRange
{
    /// <summary>The years from the first to the last.</summary>
    public YearRange(int first, int last)
    {
        Require.That(first is >= 1000 and <= 9998 && last is >= 1000 and <= 9998, "Write years with four digits.");
        Require.That(first <= last, $"The years {first}..{last} run backwards. Write {last}..{first}.");
        First = first;
        Last = last;
    }

    /// <summary>The first year.</summary>
    public int First { get; }

    /// <summary>The last year.</summary>
    public int Last { get; }

    internal int Count => Last - First + 1;

    internal IEnumerable<int> Each => Enumerable.Range(First, Count);

    /// <summary>Reads years as in <c>1980..2019</c>, or one year. Empty text gives null, for the usual years.</summary>
    public static YearRange? Parse(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;

        int Year(string part) =>
            int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var year)
                ? year
                : throw new WorkbenchException($"'{text}' is no range of years. Write it as in 1980..2019.");

        var ends = text.Split(["..", "-", "–"], count: 2, StringSplitOptions.TrimEntries);
        return new(Year(ends[0]), Year(ends[^1]));
    }

    /// <inheritdoc/>
    public override string ToString() => First == Last ? $"{First}" : $"{First} to {Last}";

    internal bool Covers(YearRange other) => First <= other.First && other.Last <= Last;
}
