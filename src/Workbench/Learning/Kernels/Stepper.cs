using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>How a network's weights follow their gradient.</summary>
public enum Optimizer
{
    /// <summary>Adam (Kingma and Ba, 2015), with decay rates 0.9 and 0.999.</summary>
    Adam,

    /// <summary>RMSProp, with a decay rate of 0.9.</summary>
    RmsProp,

    /// <summary>Plain stochastic gradient descent.</summary>
    Sgd,
}

/// <summary>An optimiser's state for one vector of parameters.</summary>
internal sealed unsafe class Stepper(
    Arena arena,
    Optimizer optimizer,
    Block parameters,
    Block gradient,
    double learningRate
)
{
    private readonly Block _mean = arena.New(1, parameters.Columns),
        _square = arena.New(1, parameters.Columns);
    private int _steps;

    /// <summary>One step along the gradient, to which <paramref name="penalty"/> times each parameter is added.</summary>
    public void Step(float penalty = 0)
    {
        _steps++;
        var rate = (float)(
            optimizer == Optimizer.Adam
                ? learningRate * Math.Sqrt(1 - Math.Pow(0.999, _steps)) / (1 - Math.Pow(0.9, _steps))
                : learningRate
        );
        if (Simd.Wide)
            Step<Simd512>(rate, penalty);
        else
            Step<SimdNative>(rate, penalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<T>(float rate, float penalty)
        where T : struct, ISimd<T>
    {
        // RMSProp is Adam without momentum.
        var (momentum, memory, scaled) = (
            optimizer == Optimizer.Adam ? 0.9f : 0,
            optimizer == Optimizer.Adam ? 0.999f : 0.9f,
            optimizer != Optimizer.Sgd
        );
        float* w = parameters.Start,
            g = gradient.Start,
            m = _mean.Start,
            v = _square.Start;
        for (int i = 0, count = parameters.Stride; i < count; i += T.Width)
        {
            var weight = T.Load(w + i);
            var step = VectorMath.Flush(T.Fma(T.Of(penalty), weight, T.Load(g + i)), 1e-16f);
            if (scaled)
            {
                var mean = VectorMath.Flush(T.Fma(T.Of(momentum), T.Load(m + i), T.Of(1 - momentum) * step), 1e-30f);
                var square = VectorMath.Flush(
                    T.Fma(T.Of(memory), T.Load(v + i), T.Of(1 - memory) * step * step),
                    1e-36f
                );
                T.Store(mean, m + i);
                T.Store(square, v + i);
                step = mean / (T.Sqrt(square) + T.Of(1e-8f));
            }
            T.Store(T.Fma(T.Of(-rate), step, weight), w + i);
        }
    }
}
