namespace Workbench.Tests;

/// <summary>Small inputs that many tests share.</summary>
internal static class Make
{
    public const double Gap = double.NaN;

    private static readonly Lazy<Area> LazyDemo = new(() => Catalog.Open("hungary", DataKind.Demo));

    public static Area Demo => LazyDemo.Value;

    public static DateTime Utc(int year, int month = 1, int day = 1, int hour = 0, int minute = 0) =>
        new(year, month, day, hour, minute, 0, DateTimeKind.Utc);

    /// <summary>Hourly values from the start of 2021.</summary>
    public static TimeSeries Hourly(Unit unit, params double[] values) =>
        new("series", new(Utc(2021), TimeAxis.Hour, values.Length), values, unit);

    public static TimeSeries Of(TimeAxis axis, Unit unit, Func<DateTime, double> value) =>
        TimeSeries.Of("series", axis, unit, value);

    /// <summary>Asserts an error for the user that holds all the given words.</summary>
    public static void Refused(Func<object?> action, params string[] words)
    {
        var message = Assert.ThrowsAny<WorkbenchException>(action).Message;
        foreach (var word in words)
            Assert.Contains(word, message, StringComparison.Ordinal);
    }

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance || (double.IsNaN(a) && double.IsNaN(b)));

    /// <summary>The rows of a table in the tests' Reference folder, as numbers by column name.</summary>
    public static List<Dictionary<string, string>> Reference(string name) =>
        Rows(Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Reference", name));

    public static List<Dictionary<string, string>> Rows(string path, char separator = ',')
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split(separator)).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        row[column].Length == 0 ? Gap : double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture);
}
