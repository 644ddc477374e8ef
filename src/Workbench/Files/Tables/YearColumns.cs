using System.Globalization;

namespace Workbench;

/// <summary>Reads a table with a column for each year, and a row for each hour from New Year in UTC.</summary>
/// <remarks>With 8,760 rows, a leap year lacks its 31 December.</remarks>
internal static class YearColumns
{
    private const int HoursInYear = 8760;
    private const int HoursInLeapYear = 8784;

    public static TimeSeries Read(string path, ReadOptions options)
    {
        var table = FileFormats.OpenTable(path, options with { HeaderLine = options.HeaderLine ?? 1 });
        var byYear = table
            .Columns.Where(column => YearOf(column) is not null)
            .ToLookup(column => YearOf(column)!.Value);
        Require.That(byYear.Count > 0, $"{path} has no column that is named by a year. It has: {table.ListColumns()}.");
        Require.That(
            table.Rows is HoursInYear or HoursInLeapYear,
            $"{path} has {table.Rows:N0} rows, and so not one for each hour of a year."
        );

        var axis = TimeAxis.Hourly(byYear.Min(year => year.Key), byYear.Max(year => year.Key));
        var values = Enumerable.Repeat(double.NaN, axis.Count).ToArray();
        foreach (var columns in byYear)
        {
            Require.That(columns.Count() == 1, $"{path} has two columns for {columns.Key}.");
            var year = axis.Year(columns.Key);
            var rows = Enumerable.Range(0, Math.Min(table.Rows, year.Count)).ToList();
            table.Numbers(columns.First(), rows).CopyTo(values, axis.OffsetOf(year));
        }

        var times = new TimeColumn("time", [.. Enumerable.Range(0, axis.Count).Select(step => (DateTime?)axis[step])]);
        var inOneColumn = new RawTable(path, [times, new NumberColumn("value", values)], axis.Count, step =>
            Names.Time(axis[step])
        );
        var inUtc = options with { TimeZone = options.TimeZone ?? "UTC" };
        return new TimeTable(inOneColumn, inUtc).Series("value", inUtc);
    }

    private static int? YearOf(RawColumn column) =>
        int.TryParse(column.Name, CultureInfo.InvariantCulture, out var year) && year is >= 1900 and <= 2200
            ? year
            : null;
}
