using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>Finds and marks missing values a vector at a time. The framework compares doubles one by one.</summary>
internal static class MissingValues
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var count = 0;
        foreach (var vector in vectors)
            count += Vector.CountWhereAllBitsSet(Vector.IsNaN(vector));

        foreach (var value in values[(vectors.Length * Vector<double>.Count)..])
            count += double.IsNaN(value) ? 1 : 0;

        return count;
    }

    /// <summary>Makes the values missing wherever the model is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(ReadOnlySpan<double> model, Span<double> values)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(model);
        var to = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (var i = 0; i < from.Length; i++)
            to[i] = Vector.ConditionalSelect(Vector.IsNaN(from[i]), new(double.NaN), to[i]);

        for (var i = from.Length * Vector<double>.Count; i < model.Length; i++)
            values[i] = double.IsNaN(model[i]) ? double.NaN : values[i];
    }

    /// <summary>Makes the values missing that equal a file's mark for gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mark(Span<double> values, double mark)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var vector in vectors)
            vector = Vector.ConditionalSelect(Vector.Equals(vector, new(mark)), new(double.NaN), vector);

        foreach (ref var value in values[(vectors.Length * Vector<double>.Count)..])
            value = value == mark ? double.NaN : value;
    }

    /// <summary>The index of the first infinite value, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int FirstInfinite(ReadOnlySpan<double> values)
    {
        var index = 0;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            if (Vector.AnyWhereAllBitsSet(Vector.IsInfinity(vector)))
                break;

            index += Vector<double>.Count;
        }

        while (index < values.Length && !double.IsInfinity(values[index]))
            index++;

        return index < values.Length ? index : -1;
    }
}
