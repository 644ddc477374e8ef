namespace Workbench.Tests;

/// <summary>Small regression problems, and the check of a gradient.</summary>
internal static class Cases
{
    /// <summary>A smooth function of the first two of some uniform columns.</summary>
    public static (Samples Samples, float[] Targets) Smooth(int rows, int columns = 3, int seed = 1)
    {
        var random = new Rng(seed);
        var samples = new Samples(
            [.. Enumerable.Range(0, rows * columns).Select(_ => (float)random.NextDouble())],
            columns
        );
        return (
            samples,
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(row => MathF.Sin(3 * samples[row, 0]) + samples[row, 1] * samples[row, 1]),
            ]
        );
    }

    public static double R2(float[] predicted, float[] targets) =>
        new Score([.. predicted.Select(x => (double)x)], [.. targets.Select(x => (double)x)]).R2;

    /// <summary>Asserts that every parameter's gradient is the slope of the loss, by central differences.</summary>
    public static void AssertGradient(Network network, Func<double> lossAndGradient, float step)
    {
        lossAndGradient();
        var (weights, gradient) = (network.Export(), network.ExportGradient());
        var largest = gradient.Max(Math.Abs);
        Assert.True(largest > 0.01);
        for (var i = 0; i < weights.Length; i++)
        {
            double LossAt(float shift)
            {
                network.Import([.. weights[..i], weights[i] + shift, .. weights[(i + 1)..]]);
                return lossAndGradient();
            }
            Assert.Equal(
                (LossAt(step) - LossAt(-step)) / (2 * step),
                gradient[i],
                1e-3 * largest + 0.005 * Math.Abs(gradient[i])
            );
        }
    }
}
