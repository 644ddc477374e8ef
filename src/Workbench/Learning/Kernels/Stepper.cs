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
    private const double AdamMeanDecay = 0.9;
    private const double AdamSquareDecay = 0.999;
    private const double RmsPropSquareDecay = 0.9;
    private const float Epsilon = 1e-8f;

    // Anything smaller is taken as zero, before it becomes subnormal and slow.
    private const float SmallestSlope = 1e-16f;
    private const float SmallestMean = 1e-30f;
    private const float SmallestSquare = 1e-36f;

    // The running means of each parameter's slope and of its square.
    private readonly Block _means = arena.New(1, parameters.Columns);
    private readonly Block _squares = arena.New(1, parameters.Columns);
    private int _steps;

    /// <summary>
    /// One step along the gradient, to which <paramref name="penalty"/> times each parameter is added.
    /// </summary>
    public void Step(float penalty = 0)
    {
        _steps++;
        var rate = (float)(optimizer == Optimizer.Adam ? BiasCorrectedRate() : learningRate);
        if (Simd.Wide)
            Step<Simd512>(rate, penalty);
        else
            Step<SimdNative>(rate, penalty);
    }

    private double BiasCorrectedRate()
    {
        var meanCorrection = 1 - Math.Pow(AdamMeanDecay, _steps);
        var squareCorrection = 1 - Math.Pow(AdamSquareDecay, _steps);
        return learningRate * Math.Sqrt(squareCorrection) / meanCorrection;
    }

    [MethodImpl(Simd.Kernel)]
    private void Step<T>(float rate, float penalty)
        where T : struct, ISimd<T>
    {
        // RMSProp is Adam without momentum.
        var isAdam = optimizer == Optimizer.Adam;
        var meanDecay = isAdam ? (float)AdamMeanDecay : 0;
        var squareDecay = isAdam ? (float)AdamSquareDecay : (float)RmsPropSquareDecay;
        var isAdaptive = optimizer != Optimizer.Sgd;

        var weights = parameters.Start;
        var slopes = gradient.Start;
        var means = _means.Start;
        var squares = _squares.Start;
        var count = parameters.Stride;
        for (var i = 0; i < count; i += T.Width)
        {
            var weight = T.Load(weights + i);
            var slope = T.Fma(T.Of(penalty), weight, T.Load(slopes + i));
            slope = VectorMath.Flush(slope, SmallestSlope);
            var direction = slope;
            if (isAdaptive)
            {
                var mean = T.Fma(T.Of(meanDecay), T.Load(means + i), T.Of(1 - meanDecay) * slope);
                mean = VectorMath.Flush(mean, SmallestMean);
                var square = T.Fma(T.Of(squareDecay), T.Load(squares + i), T.Of(1 - squareDecay) * slope * slope);
                square = VectorMath.Flush(square, SmallestSquare);
                T.Store(mean, means + i);
                T.Store(square, squares + i);
                direction = mean / (T.Sqrt(square) + T.Of(Epsilon));
            }

            T.Store(T.Fma(T.Of(-rate), direction, weight), weights + i);
        }
    }
}
