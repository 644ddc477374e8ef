using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Arithmetic on the MW of every step of a dispatch. Each function gives a new array.</summary>
internal static class Flows
{
    public static double[] Constant(double megawatts, int steps)
    {
        var result = SpareFlows.Take(steps);
        Array.Fill(result, megawatts);
        return result;
    }

    public static double[] Copy(double[] flow)
    {
        var result = SpareFlows.Take(flow.Length);
        flow.CopyTo(result);
        return result;
    }

    public static double[] Add(double[] first, double[] second)
    {
        var result = SpareFlows.Take(first.Length);
        Elementwise.Add(first, second, result);
        return result;
    }

    /// <summary>By how much a flow is above another, or zero.</summary>
    public static double[] Excess(double[] flow, double[] over)
    {
        var result = SpareFlows.Take(flow.Length);
        Elementwise.Excess(flow, over, result);
        return result;
    }

    public static double[] Least(double[] first, double[] second)
    {
        var result = SpareFlows.Take(first.Length);
        Elementwise.Min(first, second, result);
        return result;
    }

    /// <summary>Spreads a total by weights, with no step above its room. Less is placed if the room runs out.</summary>
    public static double[] Spread(double total, double[] weights, double[] room)
    {
        const int MostIterations = 100;
        var placed = Constant(0, weights.Length);
        var scale = 0.0;

        // The placed sum is concave in the scale, so Newton's steps rise to it from below and end exactly.
        for (var iteration = 0; iteration < MostIterations && total > 0; iteration++)
        {
            var openWeight = Place(scale, weights, room, placed);
            var missing = total - TensorPrimitives.Sum<double>(placed);
            if (openWeight == 0 || missing <= 1e-12 * total)
                break;
            scale += missing / openWeight;
        }
        return placed;
    }

    /// <summary>
    /// Places a scale times each weight, as far as there is room. Returns the weight that still has room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Place(double scale, double[] weights, double[] room, double[] placed)
    {
        var open = Vector<double>.Zero;
        var end = placed.Length - placed.Length % Vector<double>.Count;
        for (var step = 0; step < end; step += Vector<double>.Count)
        {
            var weight = new Vector<double>(weights, step);
            var limit = Vector.MaxNative(new Vector<double>(room, step), Vector<double>.Zero);
            Vector.MinNative(scale * weight, limit).CopyTo(placed, step);
            open += weight & Vector.LessThan<double>(scale * weight, limit);
        }

        var openWeight = Vector.Sum(open);
        for (var step = end; step < placed.Length; step++)
        {
            var limit = Math.Max(room[step], 0);
            placed[step] = Math.Min(scale * weights[step], limit);
            openWeight += scale * weights[step] < limit ? weights[step] : 0;
        }
        return openWeight;
    }
}
