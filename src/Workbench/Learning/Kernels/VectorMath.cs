using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Functions of one register, accurate to about 2e-7.</summary>
internal static class VectorMath
{
    /// <summary>exp(x) = 2ⁿ·exp(r) with |r| ≤ ln 2 / 2. Arguments are held to ±60, so that no later product is subnormal, which is slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ISimd<T>
    {
        x = T.Min(T.Max(x, T.Of(-60)), T.Of(60));
        // Adding 1.5·2²³ rounds to a whole number and leaves it in the low bits; the 127 is the exponent's bias.
        var shifted = T.Fma(x, T.Of(1.44269504f), T.Of(12_582_912 + 127));
        var n = shifted - T.Of(12_582_912 + 127);
        var r = T.Fma(n, T.Of(2.12194440e-4f), T.Fma(n, T.Of(-0.693359375f), x));
        var series = T.Fma(T.Fma(T.Fma(r, T.Of(1 / 720f), T.Of(1 / 120f)), r, T.Of(1 / 24f)), r, T.Of(1 / 6f));
        return T.Fma(T.Fma(T.Fma(series, r, T.Of(0.5f)), r, T.Of(1)), r, T.Of(1)) * T.ShiftToExponent(shifted);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sigmoid<T>(T x)
        where T : struct, ISimd<T> => T.Of(1) / (T.Of(1) + Exp(T.Min(T.Of(0) - x, T.Of(30))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Tanh<T>(T x)
        where T : struct, ISimd<T> => T.Of(1) - T.Of(2) / (T.Of(1) + Exp(x + x));

    /// <summary>Zero for values so small that they would soon be subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Flush<T>(T x, float below)
        where T : struct, ISimd<T> => T.IfAbove(T.Abs(x), T.Of(below), x);
}
