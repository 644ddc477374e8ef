namespace Workbench;

/// <summary>Reads some steps at some places from an array, through the smallest box that holds them and a bounded number of values at a time.</summary>
internal sealed class CfSlices(ArrayVariable data, int[] timeAxes, int[] placeAxes, (int Axis, int Index)? level)
{
    private const int ValuesAtOnce = 1 << 22;

    public double[][] Read(int first, int count, int[] places)
    {
        var series = Array.ConvertAll(places, _ => new double[count]);
        var (start, lengths) = (new int[data.Shape.Length], (int[])data.Shape.Clone());
        if (level is var (axis, index))
            (start[axis], lengths[axis]) = (index, 1);
        var cells = Bound(placeAxes, places, start, lengths);
        var perStep = Enumerable
            .Range(0, lengths.Length)
            .Except(timeAxes)
            .Aggregate(1L, (size, other) => size * lengths[other]);
        var versions = Array.IndexOf(data.Dimensions, "expver");
        Require.That(
            perStep <= 4L * ArrayVariable.MostValues,
            $"'{data.Name}' claims {perStep:N0} values for each step."
        );

        foreach (var steps in Enumerable.Range(first, count).Chunk((int)Math.Max(1, ValuesAtOnce / perStep)))
        {
            var moments = Bound(timeAxes, steps, start, lengths);
            var values = data.Unpack(data.Read(start, lengths));
            var strides = lengths
                .Select((_, at) => lengths.Skip(at + 1).Aggregate(1, (size, length) => size * length))
                .ToArray();
            int[] Offsets(int[] axes, int[][] points) => Array.ConvertAll(points, point =>
                {
                    var offset = 0;
                    for (var i = 0; i < axes.Length; i++)
                        offset += (point[i] - start[axes[i]]) * strides[axes[i]];
                    return offset;
                });
            var (whens, wheres) = (Offsets(timeAxes, moments), Offsets(placeAxes, cells));
            for (var p = 0; p < places.Length; p++)
            {
                for (var t = 0; t < steps.Length; t++)
                {
                    var value = values[whens[t] + wheres[p]];
                    for (
                        var version = 1;
                        versions >= 0 && version < lengths[versions] && double.IsNaN(value);
                        version++
                    )
                        value = values[whens[t] + wheres[p] + version * strides[versions]];
                    series[p][steps[t] - first] = value;
                }
            }
        }
        return series;
    }

    // Splits row-major indices over some axes into one index for each axis, and narrows the box to them.
    private int[][] Bound(int[] axes, int[] flat, int[] start, int[] lengths)
    {
        var points = Array.ConvertAll(flat, rest =>
        {
            var point = new int[axes.Length];
            for (var i = axes.Length - 1; i >= 0; i--)
                (rest, point[i]) = Math.DivRem(rest, data.Shape[axes[i]]);
            return point;
        });
        foreach (var (i, axis) in axes.Index())
        {
            start[axis] = points.Min(point => point[i]);
            lengths[axis] = points.Max(point => point[i]) - start[axis] + 1;
        }
        return points;
    }
}
