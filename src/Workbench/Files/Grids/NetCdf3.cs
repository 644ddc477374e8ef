using System.Text;

namespace Workbench;

/// <summary>
/// Reads the classic NetCDF formats: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with 64-bit counts. All is big-endian.
/// </summary>
internal static class NetCdf3
{
    /// <summary>
    /// The variables. Their values are read when asked for, each time from a stream that
    /// <paramref name="open"/> gives.
    /// </summary>
    public static List<ArrayVariable> Read(string path, Func<Stream> open)
    {
        using var stream = open();
        var header = new NetCdf3Header(path, stream);
        var variables = header.Variables.Where(variable =>
            variable.Type != NetCdf3Type.Char || variable.Dimensions.Length == 2
        );
        ArrayVariable Read(NetCdf3Header.Variable variable)
        {
            var array = Describe(path, open, header, variable);
            return variable.Type == NetCdf3Type.Char ? AsLabels(path, array) : array;
        }

        return [.. variables.Select(Read)];
    }

    // Each name is a row of characters.
    private static ArrayVariable AsLabels(string path, ArrayVariable characters)
    {
        static string Text(double[] codes) =>
            Encoding.UTF8.GetString([.. codes.Where(code => code > 0).Select(code => (byte)code)]);
        return characters with
        {
            Labels = () => [.. characters.ReadAll(path).Chunk(Math.Max(1, characters.Shape[1])).Select(Text)],
        };
    }

    private static ArrayVariable Describe(
        string path,
        Func<Stream> open,
        NetCdf3Header header,
        NetCdf3Header.Variable variable
    )
    {
        var dimensions = variable.Dimensions;
        var names = Array.ConvertAll(dimensions, dimension => dimension.Name);
        var shape = Array.ConvertAll(dimensions, axis => axis.IsUnlimited ? header.Records : axis.Length);
        var strides = Strides(shape, variable.Type);
        if (variable.IsInRecords)
            strides[0] = header.RecordBytes;

        double[] ReadValues(int[] start, int[] count)
        {
            using var stream = open();
            Require.That(stream.Length == header.FileBytes, $"{path} has changed since it was opened. Open it again.");
            return ReadBox(stream, variable, strides, start, count);
        }

        return new(variable.Name, names, shape, variable.Attributes, ReadValues)
        {
            DefaultFill = variable.Type.DefaultFill(),
            FileAttributes = header.Attributes,
        };
    }

    /// <summary>The bytes between neighbours along each dimension.</summary>
    private static long[] Strides(int[] shape, NetCdf3Type type)
    {
        var strides = new long[shape.Length];
        long stride = type.Size();
        for (var axis = shape.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }

    private static double[] ReadBox(
        Stream stream,
        NetCdf3Header.Variable variable,
        long[] strides,
        int[] start,
        int[] count
    )
    {
        var values = new double[count.Aggregate(1, (size, length) => checked(size * length))];
        long valueBytes = variable.Type.Size();

        // Inner dimensions that lie side by side in the file are read in one run.
        var outerAxes = count.Length;
        var run = 1;
        while (outerAxes > 0 && strides[outerAxes - 1] == run * valueBytes)
        {
            outerAxes--;
            run *= count[outerAxes];
        }

        var buffer = new byte[run * valueBytes];
        var corner = variable.Begin + start.Zip(strides, (index, stride) => index * stride).Sum();
        for (var done = 0; done < values.Length; done += run)
        {
            var position = corner;
            var rest = done / run;
            for (var axis = outerAxes - 1; axis >= 0; axis--)
            {
                position += rest % count[axis] * strides[axis];
                rest /= count[axis];
            }
            stream.Position = position;
            stream.ReadExactly(buffer);
            variable.Type.Decode(buffer, values.AsSpan(done, run));
        }
        return values;
    }
}
