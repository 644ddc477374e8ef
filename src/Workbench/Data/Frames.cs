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
    public static Frame<DateTime, string> ToDeedle(this IEnumerable<TimeSeries> series) =>
        Frame.FromColumns(
            Saving.SideBySide(series).Series.Select(one => KeyValuePair.Create(one.Name, one.ToDeedle()))
        );

    /// <summary>The table as a Deedle frame, with the rows numbered from 0.</summary>
    public static Frame<int, string> ToDeedle(this Table table) =>
        Frame.FromColumns(
            table.Columns.Select(
                (name, column) =>
                    KeyValuePair.Create(
                        name,
                        new Series<int, object?>(
                            Enumerable.Range(0, table.Rows.Count),
                            table.Rows.Select(row => row[column])
                        )
                    )
            )
        );

    /// <summary>The series as a data frame with the columns <c>time</c> and the series' name.</summary>
    public static DataFrame ToDataFrame(this TimeSeries series) => ToDataFrame([series]);

    /// <summary>Series with one time step as a data frame: the column <c>time</c>, then one for each. Missing values are null.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<TimeSeries> series)
    {
        var (axis, all) = Saving.SideBySide(series);
        return new([
            new DateTimeDataFrameColumn("time", Enumerable.Range(0, axis.Count).Select(i => axis[i])),
            .. all.Select(one => new DoubleDataFrameColumn(one.Name, one.Data.Select(Saving.OrNull))),
        ]);
    }

    /// <summary>The table as a data frame.</summary>
    public static DataFrame ToDataFrame(this Table table) =>
        new(
            table.Columns.Select(
                (name, column) =>
                    Saving.Typed(table, column) switch
                    {
                        double?[] numbers => new DoubleDataFrameColumn(name, numbers),
                        var text => (DataFrameColumn)new StringDataFrameColumn(name, (string[])text),
                    }
            )
        );

    /// <summary>A Deedle series with UTC keys on a regular step. Frames carry no sources, so pass them on to keep credits and labels.</summary>
    public static TimeSeries ToTimeSeries(
        this Series<DateTime, double> series,
        string name,
        Unit unit,
        Provenance? provenance = null
    ) =>
        FromColumns(
            name,
            [.. series.Keys.Select(time => (DateTime?)time)],
            [.. series.GetAllValues().Select(value => value.HasValue ? value.Value : double.NaN)],
            unit,
            provenance
        );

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
        var values = numeric.Find(one => one.Name == column)
            ?? throw new WorkbenchException(
                $"The data frame has no numeric column '{column}'. It has: {Names.List(numeric.Select(one => one.Name))}."
            );
        return FromColumns(
            column,
            [.. times],
            [
                .. values
                    .Cast<object?>()
                    .Select(value => Convert.ToDouble(value ?? double.NaN, CultureInfo.InvariantCulture)),
            ],
            unit,
            provenance
        );
    }

    private static TimeSeries FromColumns(
        string name,
        DateTime?[] times,
        double[] values,
        Unit unit,
        Provenance? provenance
    )
    {
        RawColumn[] columns =
        [
            new TimeColumn("time", [.. times.Select(time => time is { } known ? TimeAxis.Utc(known) : time)]),
            new NumberColumn("value", values),
        ];
        var table = new RawTable($"'{name}'", columns, times.Length, row => $"row {row}")
        {
            Provenance = provenance ?? Provenance.None,
        };
        return new TimeTable(table, new()).Series("value", new() { Unit = unit.Symbol() }).Named(name);
    }
}
