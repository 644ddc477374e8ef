using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>Arithmetic on each element of arrays. The result may be written over an input.</summary>
/// <remarks>
/// <c>TensorPrimitives</c> gives the same values. But its long functions are slow to compile, and slow to run until
/// they are optimised, which is much of a short program's time.
/// </remarks>
internal static class Elementwise
{
    private interface IOperation
    {
        Vector<double> Of(Vector<double> x, Vector<double> y);
    }

    public static void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into) =>
        Apply(new Sum(), x, y, into);

    public static void Subtract(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into) =>
        Apply(new Difference(), x, y, into);

    /// <summary>By how much x is above y, or zero.</summary>
    public static void Excess(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into) =>
        Apply(new PositiveDifference(), x, y, into);

    public static void Min(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into) =>
        Apply(new Least(), x, y, into);

    /// <summary>x·factor + y, rounded after each step.</summary>
    public static void MultiplyAdd(ReadOnlySpan<double> x, double factor, ReadOnlySpan<double> y, Span<double> into) =>
        Apply(new ScaledSum(factor), x, y, into);

    /// <inheritdoc cref="MultiplyAdd(ReadOnlySpan{double}, double, ReadOnlySpan{double}, Span{double})"/>
    public static void MultiplyAdd(ReadOnlySpan<double> x, double factor, double y, Span<double> into) =>
        Apply(new Linear(factor, y), x, x, into);

    /// <summary>x·factor, kept within bounds.</summary>
    public static void Scale(
        ReadOnlySpan<double> x,
        double factor,
        Span<double> into,
        double low = double.NegativeInfinity,
        double high = double.PositiveInfinity
    ) => Apply(new BoundedProduct(factor, low, high), x, x, into);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply<T>(T operation, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into)
        where T : struct, IOperation
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y)[..xs.Length];
        var results = MemoryMarshal.Cast<double, Vector<double>>(into)[..xs.Length];
        for (var i = 0; i < xs.Length; i++)
            results[i] = operation.Of(xs[i], ys[i]);

        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
            into[i] = operation.Of(new(x[i]), new(y[i]))[0];
    }

    private readonly struct Sum : IOperation
    {
        public Vector<double> Of(Vector<double> x, Vector<double> y) => x + y;
    }

    private readonly struct Difference : IOperation
    {
        public Vector<double> Of(Vector<double> x, Vector<double> y) => x - y;
    }

    private readonly struct PositiveDifference : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Max(x - y, Vector<double>.Zero);
    }

    private readonly struct Least : IOperation
    {
        public Vector<double> Of(Vector<double> x, Vector<double> y) => Vector.Min(x, y);
    }

    private readonly struct ScaledSum(double factor) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y) => x * factor + y;
    }

    private readonly struct Linear(double factor, double offset) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y) => x * factor + new Vector<double>(offset);
    }

    private readonly struct BoundedProduct(double factor, double low, double high) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y) =>
            Vector.Min(Vector.Max(x * factor, new(low)), new(high));
    }
}
