using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>One entry along a dimension that is neither time nor place.</summary>
internal sealed record CfLevel(int Axis, int Index);

/// <summary>
/// Reads some steps at some places from an array, through the smallest box that holds them and a bounded number of
/// values at a time.
/// </summary>
internal sealed class CfSlices(ArrayVariable data, int[] timeAxes, int[] placeAxes, CfLevel? level, int finalVersion)
{
    /// <summary>
    /// The dimension of ERA5's experiment versions, of which the final one counts where it has a value.
    /// </summary>
    public const string VersionDimension = "expver";

    private const int ValuesAtOnce = 1 << 22;
    private const long MostValuesPerStep = 4L * ArrayVariable.MostValues;

    public double[][] Read(int first, int count, int[] places)
    {
        var box = new Box(data.Shape);
        if (level is not null)
            box.NarrowTo([level.Axis], [level.Index]);
        var cells = box.NarrowTo(placeAxes, places);
        var perStep = box.SizeWithout(timeAxes);
        Require.That(perStep <= MostValuesPerStep, $"'{data.Name}' claims {perStep:N0} values for each step.");

        var versionAxis = Array.IndexOf(data.Dimensions, VersionDimension);
        var stepsAtOnce = (int)Math.Max(1, ValuesAtOnce / perStep);
        if (timeAxes is [0] && versionAxis < 0 && count > 0 && count <= stepsAtOnce)
        {
            (box.Start[0], box.Lengths[0]) = (first, count);
            if (data.ReadSeries?.Invoke(box.Start, box.Lengths) is { } byCell)
            {
                Array.ForEach(byCell, values => data.Unpack(values));
                return Array.ConvertAll(box.Offsets(placeAxes, cells), cell => byCell[cell]);
            }
        }

        var series = Array.ConvertAll(places, _ => GC.AllocateUninitializedArray<double>(count));
        foreach (var steps in Enumerable.Range(first, count).Chunk(stepsAtOnce))
        {
            var moments = box.NarrowTo(timeAxes, steps);
            var values = data.Unpack(data.Read(box.Start, box.Lengths));
            var stepOffsets = box.Offsets(timeAxes, moments);
            var placeOffsets = box.Offsets(placeAxes, cells);
            var versions = versionAxis < 0 ? 1 : box.Lengths[versionAxis];
            var versionStride = versionAxis < 0 ? 0 : box.Stride(versionAxis);
            for (var p = 0; p < places.Length; p++)
            {
                var into = series[p].AsSpan(steps[0] - first, steps.Length);
                Gather(values.AsSpan(placeOffsets[p] + finalVersion * versionStride), stepOffsets, into);

                for (var version = 0; version < versions && versions > 1; version++)
                    FillGaps(values.AsSpan(placeOffsets[p] + version * versionStride), stepOffsets, into);
            }
        }

        return series;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<double> values, int[] offsets, Span<double> into)
    {
        for (var t = 0; t < into.Length; t++)
            into[t] = values[offsets[t]];
    }

    private static void FillGaps(ReadOnlySpan<double> values, int[] offsets, Span<double> into)
    {
        for (var t = 0; t < into.Length; t++)
            into[t] = double.IsNaN(into[t]) ? values[offsets[t]] : into[t];
    }

    /// <summary>A part of an array, at first the whole. A point in it has one index for each of some axes.</summary>
    private sealed class Box(int[] shape)
    {
        public int[] Start { get; } = new int[shape.Length];

        public int[] Lengths { get; } = [.. shape];

        /// <summary>Narrows some axes to row-major indices over them, and returns those indices as points.</summary>
        public int[][] NarrowTo(int[] axes, int[] indices)
        {
            var points = Array.ConvertAll(indices, index => PointAt(axes, index));
            foreach (var (i, axis) in axes.Index())
            {
                Start[axis] = points.Min(point => point[i]);
                Lengths[axis] = points.Max(point => point[i]) - Start[axis] + 1;
            }
            return points;
        }

        public long SizeWithout(int[] axes)
        {
            var others = Enumerable.Range(0, Lengths.Length).Except(axes);
            return others.Aggregate(1L, (size, axis) => size * Lengths[axis]);
        }

        /// <summary>How far apart neighbours along an axis lie among the box's values.</summary>
        public int Stride(int axis) => Lengths.Skip(axis + 1).Aggregate(1, (size, length) => size * length);

        /// <summary>How far each point lies from the box's start, among its values.</summary>
        public int[] Offsets(int[] axes, int[][] points)
        {
            var strides = Array.ConvertAll(axes, Stride);
            var offsets = new int[points.Length];
            for (var p = 0; p < points.Length; p++)
            {
                for (var i = 0; i < axes.Length; i++)
                    offsets[p] += (points[p][i] - Start[axes[i]]) * strides[i];
            }
            return offsets;
        }

        private int[] PointAt(int[] axes, int index)
        {
            var point = new int[axes.Length];
            var rest = index;
            for (var i = axes.Length - 1; i >= 0; i--)
                (rest, point[i]) = Math.DivRem(rest, shape[axes[i]]);
            return point;
        }
    }
}
