using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Workbench;

/// <summary>
/// One register of floats. Kernels are written once against this, and the JIT compiles them for each width.
/// </summary>
internal unsafe interface ISimd<T>
    where T : struct, ISimd<T>
{
    static abstract int Width { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract T Indices { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Of(float value);

    static abstract T Load(float* source);

    static abstract void Store(T value, float* target);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T Fma(T a, T b, T c);

    static abstract T Max(T a, T b);

    static abstract T Min(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    /// <summary><paramref name="value"/> where a is above b, and zero elsewhere.</summary>
    static abstract T IfAbove(T a, T b, T value);

    /// <summary><paramref name="value"/> where a is above b, and <paramref name="otherwise"/> elsewhere.</summary>
    static abstract T IfAbove(T a, T b, T value, T otherwise);

    /// <summary>
    /// Adds factor·(a − b) to as many doubles, in double precision. It gives the new sums less an origin, as floats.
    /// </summary>
    static abstract T AddDifference(double* sums, double factor, T a, T b, double origin);

    /// <summary>Moves the low bits of each float into its exponent field.</summary>
    static abstract T ShiftToExponent(T a);

    static abstract float Sum(T a);
}

internal static class Simd
{
    /// <summary>
    /// How a kernel is compiled. Inlined into a small caller, it would use up that caller's inlining budget, and leave
    /// calls to the vector functions in its loop.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Rows are padded to a multiple of this many floats.</summary>
    public static int Width => Wide ? Simd512.Width : SimdNative.Width;

    public static bool Wide => Vector512.IsHardwareAccelerated;

    public static int Pad(int count) => (count + Width - 1) / Width * Width;
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Simd512(Vector512<float> lanes) : ISimd<Simd512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector512<float> _v = lanes;

    public static int Width => 16;

    public static Simd512 Indices => new(Vector512<float>.Indices);

    [MethodImpl(Inline)]
    public static Simd512 operator +(Simd512 a, Simd512 b) => new(a._v + b._v);

    [MethodImpl(Inline)]
    public static Simd512 operator -(Simd512 a, Simd512 b) => new(a._v - b._v);

    [MethodImpl(Inline)]
    public static Simd512 operator *(Simd512 a, Simd512 b) => new(a._v * b._v);

    [MethodImpl(Inline)]
    public static Simd512 operator /(Simd512 a, Simd512 b) => new(a._v / b._v);

    [MethodImpl(Inline)]
    public static Simd512 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Simd512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Inline)]
    public static void Store(Simd512 value, float* target) => value._v.Store(target);

    [MethodImpl(Inline)]
    public static Simd512 Fma(Simd512 a, Simd512 b, Simd512 c) => new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Inline)]
    public static Simd512 Max(Simd512 a, Simd512 b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(Inline)]
    public static Simd512 Min(Simd512 a, Simd512 b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(Inline)]
    public static Simd512 Abs(Simd512 a) => new(Vector512.Abs(a._v));

    [MethodImpl(Inline)]
    public static Simd512 Sqrt(Simd512 a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(Inline)]
    public static Simd512 IfAbove(Simd512 a, Simd512 b, Simd512 value) =>
        new(Vector512.GreaterThan(a._v, b._v) & value._v);

    [MethodImpl(Inline)]
    public static Simd512 IfAbove(Simd512 a, Simd512 b, Simd512 value, Simd512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a._v, b._v), value._v, otherwise._v));

    [MethodImpl(Inline)]
    public static Simd512 AddDifference(double* sums, double factor, Simd512 a, Simd512 b, double origin)
    {
        var upperSums = sums + Vector512<double>.Count;
        var lower = Vector512.Load(sums) + factor * (Vector512.WidenLower(a._v) - Vector512.WidenLower(b._v));
        var upper = Vector512.Load(upperSums) + factor * (Vector512.WidenUpper(a._v) - Vector512.WidenUpper(b._v));
        lower.Store(sums);
        upper.Store(upperSums);
        return new(Vector512.Narrow(lower - Vector512.Create(origin), upper - Vector512.Create(origin)));
    }

    [MethodImpl(Inline)]
    public static Simd512 ShiftToExponent(Simd512 a) => new((a._v.AsInt32() << 23).AsSingle());

    [MethodImpl(Inline)]
    public static float Sum(Simd512 a) => Vector512.Sum(a._v);
}

/// <summary>The processor's own vector: 8 floats with AVX2, 4 with ARM's NEON.</summary>
internal readonly unsafe struct SimdNative(Vector<float> lanes) : ISimd<SimdNative>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector<float> _v = lanes;

    public static int Width => Vector<float>.Count;

    public static SimdNative Indices => new(Vector<float>.Indices);

    [MethodImpl(Inline)]
    public static SimdNative operator +(SimdNative a, SimdNative b) => new(a._v + b._v);

    [MethodImpl(Inline)]
    public static SimdNative operator -(SimdNative a, SimdNative b) => new(a._v - b._v);

    [MethodImpl(Inline)]
    public static SimdNative operator *(SimdNative a, SimdNative b) => new(a._v * b._v);

    [MethodImpl(Inline)]
    public static SimdNative operator /(SimdNative a, SimdNative b) => new(a._v / b._v);

    [MethodImpl(Inline)]
    public static SimdNative Of(float value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static SimdNative Load(float* source) => new(Vector.Load(source));

    [MethodImpl(Inline)]
    public static void Store(SimdNative value, float* target) => value._v.Store(target);

    [MethodImpl(Inline)]
    public static SimdNative Fma(SimdNative a, SimdNative b, SimdNative c) =>
        new(Vector.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Inline)]
    public static SimdNative Max(SimdNative a, SimdNative b) => new(Vector.MaxNative(a._v, b._v));

    [MethodImpl(Inline)]
    public static SimdNative Min(SimdNative a, SimdNative b) => new(Vector.MinNative(a._v, b._v));

    [MethodImpl(Inline)]
    public static SimdNative Abs(SimdNative a) => new(Vector.Abs(a._v));

    [MethodImpl(Inline)]
    public static SimdNative Sqrt(SimdNative a) => new(Vector.SquareRoot(a._v));

    [MethodImpl(Inline)]
    public static SimdNative IfAbove(SimdNative a, SimdNative b, SimdNative value) =>
        new(Vector.GreaterThan<float>(a._v, b._v) & value._v);

    [MethodImpl(Inline)]
    public static SimdNative IfAbove(SimdNative a, SimdNative b, SimdNative value, SimdNative otherwise) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan<float>(a._v, b._v), value._v, otherwise._v));

    [MethodImpl(Inline)]
    public static SimdNative AddDifference(double* sums, double factor, SimdNative a, SimdNative b, double origin)
    {
        var upperSums = sums + Vector<double>.Count;
        var lower = Vector.Load(sums) + factor * (Vector.WidenLower(a._v) - Vector.WidenLower(b._v));
        var upper = Vector.Load(upperSums) + factor * (Vector.WidenUpper(a._v) - Vector.WidenUpper(b._v));
        lower.Store(sums);
        upper.Store(upperSums);
        return new(Vector.Narrow(lower - Vector.Create(origin), upper - Vector.Create(origin)));
    }

    [MethodImpl(Inline)]
    public static SimdNative ShiftToExponent(SimdNative a) =>
        new(Vector.AsVectorSingle(Vector.AsVectorInt32(a._v) << 23));

    [MethodImpl(Inline)]
    public static float Sum(SimdNative a) => Vector.Sum(a._v);
}
