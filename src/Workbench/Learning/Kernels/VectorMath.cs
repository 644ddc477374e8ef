using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Functions of one register, accurate to about 2e-7.</summary>
internal static class VectorMath
{
    private const float Log2OfE = 1.44269504f;

    // ln 2 in two parts, of which the first has so few bits that its product with n is exact.
    private const float Ln2High = 0.693359375f;
    private const float Ln2Low = -2.12194440e-4f;

    // Adding 1.5·2²³ rounds to a whole number and leaves it in the low bits; the 127 is the exponent's bias.
    private const float RoundingShift = 12_582_912 + 127;

    /// <summary>
    /// exp(x) = 2ⁿ·exp(r) with |r| ≤ ln 2 / 2. Arguments are held to ±60, so that no later product is subnormal, which
    /// is slow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ISimd<T>
    {
        x = T.Min(T.Max(x, T.Of(-60)), T.Of(60));
        var shifted = T.Fma(x, T.Of(Log2OfE), T.Of(RoundingShift));
        var n = shifted - T.Of(RoundingShift);
        var r = T.Fma(n, T.Of(-Ln2High), x);
        r = T.Fma(n, T.Of(-Ln2Low), r);

        // The Taylor series of exp(r), by Horner's rule.
        var series = T.Fma(r, T.Of(1 / 720f), T.Of(1 / 120f));
        series = T.Fma(series, r, T.Of(1 / 24f));
        series = T.Fma(series, r, T.Of(1 / 6f));
        series = T.Fma(series, r, T.Of(0.5f));
        series = T.Fma(series, r, T.Of(1));
        series = T.Fma(series, r, T.Of(1));
        return series * T.ShiftToExponent(shifted);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sigmoid<T>(T x)
        where T : struct, ISimd<T>
    {
        var exponent = T.Min(T.Of(0) - x, T.Of(30));
        return T.Of(1) / (T.Of(1) + Exp(exponent));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Tanh<T>(T x)
        where T : struct, ISimd<T> => T.Of(1) - T.Of(2) / (T.Of(1) + Exp(x + x));

    /// <summary>Zero for values so small that they would soon be subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Flush<T>(T x, float below)
        where T : struct, ISimd<T> => T.IfAbove(T.Abs(x), T.Of(below), x);
}
