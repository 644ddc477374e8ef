using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Arithmetic on the float32 arrays in which weather is held. A field has one array for each site.</summary>
internal static class FieldMath
{
    public static float[] ToFloats(double[] values)
    {
        var floats = GC.AllocateUninitializedArray<float>(values.Length);
        TensorPrimitives.ConvertTruncating<double, float>(values, floats);
        return floats;
    }

    public static double[] ToDoubles(float[] values) => Array.ConvertAll(values, value => (double)value);

    public static double[] MeanOverSites(float[][] field)
    {
        var mean = new double[field[0].Length];
        foreach (var values in field)
        {
            for (var i = 0; i < mean.Length; i++)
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
