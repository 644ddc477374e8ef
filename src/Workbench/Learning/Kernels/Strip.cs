using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// A count as a type, so that the JIT compiles a kernel for each count and drops what lies beyond it.
/// </summary>
internal interface ICount
{
    static abstract int Value { get; }
}

/// <summary>Up to four vectors that stay in registers: one row of a product's tile.</summary>
internal unsafe struct Strip<T, TVectors>
    where T : struct, ISimd<T>
    where TVectors : struct, ICount
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private T _first;
    private T _second;
    private T _third;
    private T _fourth;

    /// <summary>Vectors that lie a number of floats apart.</summary>
    [MethodImpl(Inline)]
    public static Strip<T, TVectors> Load(float* source, nint apart)
    {
        Strip<T, TVectors> strip = default;
        strip._first = T.Load(source);
        if (TVectors.Value > 1)
            strip._second = T.Load(source + apart);
        if (TVectors.Value > 2)
            strip._third = T.Load(source + 2 * apart);
        if (TVectors.Value > 3)
            strip._fourth = T.Load(source + 3 * apart);
        return strip;
    }

    /// <summary>Adds a factor times each of another strip's vectors.</summary>
    [MethodImpl(Inline)]
    public void Add(T factor, Strip<T, TVectors> other)
    {
        _first = T.Fma(factor, other._first, _first);
        if (TVectors.Value > 1)
            _second = T.Fma(factor, other._second, _second);
        if (TVectors.Value > 2)
            _third = T.Fma(factor, other._third, _third);
        if (TVectors.Value > 3)
            _fourth = T.Fma(factor, other._fourth, _fourth);
    }

    /// <summary>Stores the vectors side by side.</summary>
    [MethodImpl(Inline)]
    public readonly void Store(float* target)
    {
        T.Store(_first, target);
        if (TVectors.Value > 1)
            T.Store(_second, target + T.Width);
        if (TVectors.Value > 2)
            T.Store(_third, target + 2 * T.Width);
        if (TVectors.Value > 3)
            T.Store(_fourth, target + 3 * T.Width);
    }

    /// <summary>Stores the sum of each vector plus a constant, a number of floats apart.</summary>
    [MethodImpl(Inline)]
    public readonly void StoreSums(float plus, float* target, nint apart)
    {
        target[0] = T.Sum(_first) + plus;
        if (TVectors.Value > 1)
            target[apart] = T.Sum(_second) + plus;
        if (TVectors.Value > 2)
            target[2 * apart] = T.Sum(_third) + plus;
        if (TVectors.Value > 3)
            target[3 * apart] = T.Sum(_fourth) + plus;
    }
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Three : ICount
{
    public static int Value => 3;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

internal readonly struct Five : ICount
{
    public static int Value => 5;
}
