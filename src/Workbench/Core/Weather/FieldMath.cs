using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>Arithmetic on the float32 arrays in which weather is held. A field has one array for each site.</summary>
internal static class FieldMath
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] ToFloats(ReadOnlySpan<double> values)
    {
        var floats = GC.AllocateUninitializedArray<float>(values.Length);
        var wide = MemoryMarshal.Cast<double, Vector<double>>(values);
        var narrow = MemoryMarshal.Cast<float, Vector<float>>(floats.AsSpan());
        for (var i = 0; i < narrow.Length; i++)
            narrow[i] = Vector.Narrow(wide[2 * i], wide[2 * i + 1]);

        for (var i = narrow.Length * Vector<float>.Count; i < floats.Length; i++)
            floats[i] = (float)values[i];

        return floats;
    }

    public static double[] ToDoubles(float[] values) => Array.ConvertAll(values, value => (double)value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] MeanOverSites(float[][] field)
    {
        var mean = new double[field[0].Length];
        var sums = MemoryMarshal.Cast<double, Vector<double>>(mean.AsSpan());
        foreach (var values in field)
        {
            var narrow = MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());
            for (var i = 0; i < narrow.Length; i++)
            {
                sums[2 * i] += Vector.WidenLower(narrow[i]);
                sums[2 * i + 1] += Vector.WidenUpper(narrow[i]);
            }

            for (var i = narrow.Length * Vector<float>.Count; i < mean.Length; i++)
                mean[i] += values[i];
        }

        foreach (ref var sum in mean.AsSpan())
            sum /= field.Length;
        return mean;
    }

    /// <summary>The wind speed from its eastward and northward components.</summary>
    public static float[] Speed(float[] u, float[] v)
    {
        var speed = new float[u.Length];
        for (var i = 0; i < speed.Length; i++)
            speed[i] = MathF.Sqrt(u[i] * u[i] + v[i] * v[i]);
        return speed;
    }

    /// <summary>Sets a step to 1 if any site has light, and else to NaN if any site has no value.</summary>
    public static void MarkDaytime(float[][] irradiance, Span<double> daytime)
    {
        const float FaintestDaylight = 1;
        foreach (var values in irradiance)
        {
            for (var i = 0; i < values.Length; i++)
            {
                if (values[i] >= FaintestDaylight)
                    daytime[i] = 1;
                else if (float.IsNaN(values[i]) && daytime[i] == 0)
                    daytime[i] = double.NaN;
            }
        }
    }
}
