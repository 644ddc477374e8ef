using System.Globalization;
using Deedle;
using Microsoft.Data.Analysis;

namespace Workbench;

/// <summary>To and from Deedle and Microsoft.Data.Analysis. Times are UTC on both sides.</summary>
public static class Frames
{
    /// <summary>The series as a Deedle series, in which NaN is a missing value.</summary>
    public static Series<DateTime, double> ToDeedle(this TimeSeries series) =>
        new(Enumerable.Range(0, series.Axis.Count).Select(i => series.Axis[i]), series.Data);

    /// <summary>Series with one time step as the columns of a Deedle frame.</summary>
    public static Frame<DateTime, string> ToDeedle(this IEnumerable<TimeSeries> series)
    {
        var aligned = SideBySide.Of(series).Series;
        return Frame.FromColumns(aligned.Select(one => KeyValuePair.Create(one.Name, one.ToDeedle())));
    }

    /// <summary>The table as a Deedle frame, with the rows numbered from 0.</summary>
    public static Frame<int, string> ToDeedle(this Table table)
    {
        var rowNumbers = Enumerable.Range(0, table.Rows.Count);
        Series<int, object?> Cells(int column) => new(rowNumbers, table.Rows.Select(row => row[column]));

        var columns = table.Columns.Select((name, column) => KeyValuePair.Create(name, Cells(column)));
        return Frame.FromColumns(columns);
    }

    /// <summary>The series as a data frame with the columns <c>time</c> and the series' name.</summary>
    public static DataFrame ToDataFrame(this TimeSeries series) => ToDataFrame([series]);

    /// <summary>
    /// Series with one time step as a data frame: the column <c>time</c>, then one for each. Missing values are null.
    /// </summary>
    public static DataFrame ToDataFrame(this IEnumerable<TimeSeries> series)
    {
        var aligned = SideBySide.Of(series);
        var times = new DateTimeDataFrameColumn(SideBySide.TimeName, aligned.Times());
        var values = aligned.Series.Select(one => new DoubleDataFrameColumn(one.Name, one.Data.Select(Saving.OrNull)));
        return new([times, .. values]);
    }

    /// <summary>The weather as a data frame: the column <c>time</c>, then one like <c>temperature at Paris</c> for each variable and site.</summary>
    public static DataFrame ToDataFrame(this Weather weather) => ColumnsOf(weather).ToDataFrame();

    /// <summary>The weather as a Deedle frame, with a column like <c>temperature at Paris</c> for each variable and site.</summary>
    public static Frame<DateTime, string> ToDeedle(this Weather weather) => ColumnsOf(weather).ToDeedle();

    /// <summary>The table as a data frame.</summary>
    public static DataFrame ToDataFrame(this Table table)
    {
        DataFrameColumn Column(string name, int column) =>
            Saving.Typed(table, column) switch
            {
                double?[] numbers => new DoubleDataFrameColumn(name, numbers),
                DateTime?[] times => new DateTimeDataFrameColumn(name, times),
                var text => new StringDataFrameColumn(name, (string[])text),
            };

        return new(table.Columns.Select(Column));
    }

    /// <summary>
    /// A Deedle series with UTC keys on a regular step. Frames carry no sources, so pass them on to keep credits and
    /// labels.
    /// </summary>
    public static TimeSeries ToTimeSeries(
        this Series<DateTime, double> series,
        string name,
        Unit unit,
        Provenance? provenance = null
    )
    {
        var times = series.Keys.Select(time => (DateTime?)time);
        var values = series.GetAllValues().Select(value => value.HasValue ? value.Value : double.NaN);
        return FromColumns(name, [.. times], [.. values], unit, provenance);
    }

    /// <summary>A column of a data frame, at the UTC times in its first column of <see cref="DateTime"/>.</summary>
    public static TimeSeries GetTimeSeries(
        this DataFrame frame,
        string column,
        Unit unit,
        Provenance? provenance = null
    )
    {
        var times = frame.Columns.OfType<PrimitiveDataFrameColumn<DateTime>>().FirstOrDefault()
            ?? throw new WorkbenchException("The data frame has no column of DateTime.");
        var numeric = frame.Columns.Where(one => one.IsNumericColumn()).ToList();
        var cells = numeric.Find(one => one.Name == column);
        if (cells is null)
        {
            var names = Names.List(numeric.Select(one => one.Name));
            throw new WorkbenchException($"The data frame has no numeric column '{column}'. It has: {names}.");
        }

        var values = cells.Cast<object?>().Select(ToNumber);
        return FromColumns(column, [.. times], [.. values], unit, provenance);
    }

    // The speed of averaged components is too low, so the speeds go along.
    internal static IEnumerable<WeatherVariable> VariablesOf(Weather weather) =>
        weather.Variables.Union(weather.WindHeights.Select(WeatherVariable.WindSpeed));

    private static IEnumerable<TimeSeries> ColumnsOf(Weather weather) =>
        VariablesOf(weather).SelectMany(_ => weather.Sites, (variable, site) => weather.At(site, variable));

    private static double ToNumber(object? cell) => Convert.ToDouble(cell ?? double.NaN, CultureInfo.InvariantCulture);

    private static TimeSeries FromColumns(
        string name,
        DateTime?[] times,
        double[] values,
        Unit unit,
        Provenance? provenance
    )
    {
        var utcTimes = Array.ConvertAll(times, time => time is { } known ? TimeAxis.Utc(known) : time);
        RawColumn[] columns = [new TimeColumn("time", utcTimes), new NumberColumn("value", values)];
        var table = new RawTable($"'{name}'", columns, times.Length, row => $"row {row}")
        {
            Provenance = provenance ?? Provenance.None,
        };
        var options = new ReadOptions { Unit = unit.Symbol() };
        return new TimeTable(table, options).Series("value", options).Named(name);
    }
}
