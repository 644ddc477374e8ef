using Deedle;
using Microsoft.Data.Analysis;

namespace Workbench;

/// <summary>
/// Brings frames back. A frame knows no units and no sources, so those come from what it was made of.
/// </summary>
public static class FramesBack
{
    /// <summary>The frame's columns that are named like some series, each with that series' unit, step and sources.</summary>
    /// <remarks>For a column that you have added, use <c>GetTimeSeries</c> and name its unit.</remarks>
    public static IReadOnlyList<TimeSeries> ToSeries(this DataFrame frame, params IEnumerable<TimeSeries> like) =>
        [.. like.Select(one => frame.GetTimeSeries(one.Name, one.Unit, one.Provenance).InStepsOf(one.Axis))];

    /// <summary>The frame's columns that are named like some series, each with that series' unit, step and sources.</summary>
    public static IReadOnlyList<TimeSeries> ToSeries(
        this Frame<DateTime, string> frame,
        params IEnumerable<TimeSeries> like
    ) => [.. like.Select(one => Column(frame, one.Name, one.Unit, one.Provenance).InStepsOf(one.Axis))];

    /// <summary>The frame as a table, with the sources of the data behind it.</summary>
    public static Table ToTable(this DataFrame frame, string title, params IEnumerable<Provenance> sources) =>
        new(title, frame.Columns.Select(column => column.Name), frame.Rows, Provenance.Of(sources));

    /// <summary>The frame as a table, with the sources of the data behind it. Its keys come first, unless they only count the rows.</summary>
    public static Table ToTable<TRow, TColumn>(
        this Frame<TRow, TColumn> frame,
        string title,
        params IEnumerable<Provenance> sources
    )
    {
        var keys = frame.RowKeys.ToList();
        var onlyCount = keys.Index().All(key => key.Item is int number && number == key.Index);

        IEnumerable<object?> Row(TRow key)
        {
            var cells = frame.Rows[key].GetAllValues().Select(cell => cell.HasValue ? cell.Value : null);
            return onlyCount ? cells : cells.Prepend(key);
        }

        var columns = frame.ColumnKeys.Select(key => $"{key}");
        return new(title, onlyCount ? columns : columns.Prepend("Key"), keys.Select(Row), Provenance.Of(sources));
    }

    /// <summary>The weather in a frame that <c>ToDataFrame</c> made, with the sites, variables and sources of another.</summary>
    public static Weather ToWeather(this DataFrame frame, Weather like) =>
        WeatherLike(like, (name, unit) => frame.GetTimeSeries(name, unit, like.Provenance));

    /// <summary>The weather in a frame that <c>ToDeedle</c> made, with the sites, variables and sources of another.</summary>
    public static Weather ToWeather(this Frame<DateTime, string> frame, Weather like) =>
        WeatherLike(like, (name, unit) => Column(frame, name, unit, like.Provenance));

    private static TimeSeries Column(Frame<DateTime, string> frame, string name, Unit unit, Provenance sources)
    {
        Require.That(
            frame.ColumnKeys.Contains(name),
            $"The frame has no column '{name}'. It has: {Names.List(frame.ColumnKeys)}."
        );
        return frame.GetColumn<double>(name).ToTimeSeries(name, unit, sources);
    }

    private static Weather WeatherLike(Weather like, Func<string, Unit, TimeSeries> column) =>
        Weather.From(like.Sites, Frames.VariablesOf(like), (variable, site) =>
            column($"{variable} at {site.Name}", variable.Unit)
        );

    // Rows that were filtered out can make the step look longer, and then each value would stand for hours that it is not of.
    private static TimeSeries InStepsOf(this TimeSeries series, TimeAxis axis)
    {
        Require.That(
            series.Axis.Step == axis.Step,
            $"'{series.Name}' comes back in steps of {Names.Duration(series.Axis.Step)}, and had steps of {Names.Duration(axis.Step)}. "
                + "If you have averaged it, read it with GetTimeSeries or ToTimeSeries. If you have left out rows, make them missing instead."
        );
        return series;
    }
}
