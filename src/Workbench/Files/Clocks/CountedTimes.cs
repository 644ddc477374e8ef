namespace Workbench;

/// <summary>Times that are plain numbers: a year, a spreadsheet's day, or seconds and their parts since 1970.</summary>
internal static class CountedTimes
{
    private const int MinutesPerDay = 1440;
    private const int SpreadsheetDayOf1970 = 25_569;

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    public static WrittenTime? Parse(string text)
    {
        if (WrittenNumber.ParseWithEitherMark(text) is not { } number)
            return null;

        return number switch
        {
            >= 1800 and <= 2200 when double.IsInteger(number) => WrittenTime.OfYear((int)number),
            >= 10_000 and < 80_000 => WrittenTime.Of(SpreadsheetEpoch.AddMinutes(Math.Round(number * MinutesPerDay))),
            >= 1e8 and < 5e9 => Since1970(number),
            >= 1e11 and < 5e12 => Since1970(number / 1e3),
            >= 1e14 and < 5e15 => Since1970(number / 1e6),
            >= 1e17 and < 5e18 => Since1970(number / 1e9),
            _ => null,
        };
    }

    /// <summary>Seconds since 1970 and 2024013113 both have ten digits, so the column as a whole decides.</summary>
    public static bool AreFrom1970(RawTable table, RawColumn column)
    {
        var first = column.Text(0);
        if (first.Length is not (10 or 13) || !first.All(char.IsAsciiDigit))
            return false;

        bool IsDate(int row) => column.Time(row) is { Year: >= 1800 } time && time.Resolve(dayFirst: true) is not null;
        var dates = Enumerable.Range(0, table.Rows).Count(IsDate);
        return 2 * dates <= table.Rows;
    }

    /// <summary>R and pandas count days from 1970, and a spreadsheet from 1900.</summary>
    public static string[] Notices(RawTable table, RawColumn column)
    {
        if (
            WrittenNumber.ParseWithEitherMark(column.Text(0)) is not (>= 10_000 and < SpreadsheetDayOf1970 and var days)
        )
        {
            return [];
        }

        return
        [
            $"{table.Place(0)}: {days} is read as a spreadsheet's day, in {SpreadsheetEpoch.AddDays(days).Year}. "
                + "If the days count from 1970, export them as dates.",
        ];
    }

    private static WrittenTime Since1970(double seconds) => WrittenTime.Of(DateTime.UnixEpoch.AddSeconds(seconds));
}
