using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The element-wise steps of a dense layer, forward and back.</summary>
internal static unsafe class LayerKernels
{
    public static void Activate(Activation activation, Block values)
    {
        if (Simd.Wide)
            Activate<Simd512>(activation, values);
        else
            Activate<SimdNative>(activation, values);
    }

    /// <summary>
    /// Multiplies <paramref name="deltas"/> by the activation's slope, which follows from its outputs.
    /// </summary>
    public static void ApplySlope(Activation activation, Block outputs, Block deltas)
    {
        if (Simd.Wide)
            ApplySlope<Simd512>(activation, outputs, deltas);
        else
            ApplySlope<SimdNative>(activation, outputs, deltas);
    }

    /// <summary>The sum of each column.</summary>
    public static void SumRows(Block values, Block sums)
    {
        if (Simd.Wide)
            SumRows<Simd512>(values, sums);
        else
            SumRows<SimdNative>(values, sums);
    }

    /// <summary>A linear output: each row's dot product with <paramref name="weights"/>, plus a bias.</summary>
    public static void Dot(Block values, Block weights, float bias, Span<float> results)
    {
        if (Simd.Wide)
            Dot<Simd512>(values, weights, bias, results);
        else
            Dot<SimdNative>(values, weights, bias, results);
    }

    /// <summary>
    /// Back through a linear output: the gradient of its weights, and each row's error times those weights.
    /// </summary>
    public static void DotBack(Block values, Block weights, ReadOnlySpan<float> errors, Block gradient, Block deltas)
    {
        if (Simd.Wide)
            DotBack<Simd512>(values, weights, errors, gradient, deltas);
        else
            DotBack<SimdNative>(values, weights, errors, gradient, deltas);
    }

    [MethodImpl(Simd.Kernel)]
    private static void Activate<T>(Activation activation, Block values)
        where T : struct, ISimd<T>
    {
        var at = values.Start;
        var end = values[values.Rows];
        if (activation == Activation.Relu)
        {
            for (; at < end; at += T.Width)
                T.Store(T.Max(T.Load(at), default), at);
        }
        else if (activation == Activation.Tanh)
        {
            for (; at < end; at += T.Width)
                T.Store(VectorMath.Tanh(T.Load(at)), at);
        }
        else
        {
            for (; at < end; at += T.Width)
                T.Store(VectorMath.Sigmoid(T.Load(at)), at);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void ApplySlope<T>(Activation activation, Block outputs, Block deltas)
        where T : struct, ISimd<T>
    {
        var outputAt = outputs.Start;
        var end = deltas[deltas.Rows];
        for (var deltaAt = deltas.Start; deltaAt < end; deltaAt += T.Width)
        {
            var output = T.Load(outputAt);
            var delta = T.Load(deltaAt);
            if (activation == Activation.Relu)
                T.Store(T.IfAbove(output, default, delta), deltaAt);
            else if (activation == Activation.Tanh)
                T.Store(delta * (T.Of(1) - output * output), deltaAt);
            else
                T.Store(delta * (output - output * output), deltaAt);
            outputAt += T.Width;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void SumRows<T>(Block values, Block sums)
        where T : struct, ISimd<T>
    {
        var end = values[values.Rows];
        for (var column = 0; column < values.Columns; column += T.Width)
        {
            T sum = default;
            for (var at = values.Start + column; at < end; at += values.Stride)
                sum += T.Load(at);
            T.Store(sum, sums.Start + column);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Dot<T>(Block values, Block weights, float bias, Span<float> results)
        where T : struct, ISimd<T>
    {
        for (var row = 0; row < values.Rows; row++)
        {
            T sum = default;
            var at = values[row];
            for (var column = 0; column < values.Columns; column += T.Width)
                sum = T.Fma(T.Load(at + column), T.Load(weights.Start + column), sum);
            results[row] = T.Sum(sum) + bias;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void DotBack<T>(
        Block values,
        Block weights,
        ReadOnlySpan<float> errors,
        Block gradient,
        Block deltas
    )
        where T : struct, ISimd<T>
    {
        for (var column = 0; column < values.Columns; column += T.Width)
        {
            var weight = T.Load(weights.Start + column);
            T sum = default;
            for (var row = 0; row < values.Rows; row++)
            {
                var error = T.Of(errors[row]);
                sum = T.Fma(error, T.Load(values[row] + column), sum);
                T.Store(error * weight, deltas[row] + column);
            }
            T.Store(sum, gradient.Start + column);
        }
        // A sigmoid is ½ in the padding, and the weights there must stay zero.
        gradient.Flat[gradient.Columns..].Clear();
    }
}
