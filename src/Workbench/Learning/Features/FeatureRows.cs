using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;
using Microsoft.ML;

namespace Workbench;

/// <summary>Features in the forms that ML.NET and Math.NET learn from. They are not scaled.</summary>
public static class FeatureRows
{
    /// <summary>A row for each step of the weather, and a column for each of <c>ToSeries</c>. What is missing is NaN.</summary>
    public static Matrix<double> ToMatrix(this Features features) =>
        Matrix<double>.Build.DenseOfColumnArrays(features.ToSeries().Select(column => column.Data));

    /// <summary>The columns <c>Time</c> and <c>Features</c>, with a row for each step of the weather.</summary>
    /// <param name="features">The features.</param>
    /// <param name="target">Adds the column <c>Label</c>, and keeps only the steps that have it and every feature.</param>
    public static IDataView ToDataView(this Features features, TimeSeries? target = null)
    {
        var axis = features.Weather.Axis;
        var table = new FeatureTable(features.Plan, features.Weather, axis);
        var labels = target?.On(axis).Data;
        var steps = Enumerable
            .Range(0, axis.Count)
            .Where(step => labels is null || (table.Usable[step] && !double.IsNaN(labels[step])))
            .ToList();

        var names = table.Columns.Select((_, index) => $"feature {index}").ToArray();
        var values = table.Columns.Zip(names, (column, name) =>
            new SingleDataFrameColumn(name, steps.Select(step => column.Values[step]))
        );
        var frame = new DataFrame([new DateTimeDataFrameColumn("Time", steps.Select(step => axis[step])), .. values]);
        if (labels is not null)
            frame.Columns.Add(new SingleDataFrameColumn("Label", steps.Select(step => (float)labels[step])));

        var transforms = new MLContext().Transforms;
        return transforms
            .Concatenate("Features", names)
            .Append(transforms.DropColumns(names))
            .Fit(frame)
            .Transform(frame);
    }
}
