using CsCheck;

namespace Workbench.Tests;

/// <summary>CI runs these again with 256-bit vectors and with 128-bit ones, which is ARM's width.</summary>
[Trait("Vectors", "all")]
public class KernelTests
{
    [Fact]
    public void Products_of_any_shape_match_plain_sums() =>
        Gen.Select(Gen.Int[1, 60], Gen.Int[1, 40], Gen.Int[1, 150], Gen.Int)
            .Sample(
                (rows, depth, columns, seed) =>
                {
                    using var arena = new Arena();
                    var random = new Rng(seed);
                    Block Filled(int height, int width)
                    {
                        var block = arena.New(height, width);
                        for (var row = 0; row < height; row++)
                        {
                            foreach (ref var value in block.Row(row))
                                value = (float)random.Uniform(-1, 1);
                        }

                        return block;
                    }
                    Block a = Filled(rows, depth),
                        b = Filled(depth, columns),
                        bias = Filled(1, columns),
                        turned = arena.New(depth, rows),
                        c = Filled(rows, columns);
                    void Check(int times, int biases)
                    {
                        for (var i = 0; i < rows; i++)
                        {
                            for (var j = 0; j < columns; j++)
                            {
                                Assert.Equal(
                                    times * Enumerable.Range(0, depth).Sum(k => (double)a.Row(i)[k] * b.Row(k)[j])
                                        + biases * bias.Row(0)[j],
                                    c.Row(i)[j],
                                    1e-4
                                );
                            }
                        }
                    }

                    MatMul.Affine(a, b, bias, c);
                    Check(1, 1);
                    MatMul.Accumulate(a, b, c);
                    Check(2, 1);
                    a.TransposeInto(turned);
                    MatMul.TransposeMultiply(turned, b, c);
                    Check(1, 0);
                }
            );

    [Theory]
    [InlineData(Activation.Relu)]
    [InlineData(Activation.Tanh)]
    [InlineData(Activation.Sigmoid)]
    public void Activations_match_their_formulas(Activation activation)
    {
        float[] inputs = [-1e30f, 1e30f, .. Enumerable.Range(-2000, 4001).Select(i => i * 0.0517f)];
        using var arena = new Arena();
        var block = arena.New(1, inputs.Length);
        inputs.CopyTo(block.Row(0));
        LayerKernels.Activate(activation, block);
        Close(
            inputs.Select(x =>
                activation switch
                {
                    Activation.Relu => Math.Max(0.0, x),
                    Activation.Tanh => Math.Tanh(x),
                    _ => 1 / (1 + Math.Exp(-x)),
                }
            ),
            block.Row(0).ToArray().Select(y => (double)y),
            4e-7
        );
    }

    // Two steps on the gradients 2 and −1 from a weight of 1, at a rate of 0.1, worked by hand.
    [Theory]
    [InlineData(Optimizer.Sgd, 0.9)]
    [InlineData(Optimizer.RmsProp, 0.831214)]
    [InlineData(Optimizer.Adam, 0.873366)]
    public void Optimisers_take_the_steps_of_their_formulas(Optimizer optimizer, double expected)
    {
        using var arena = new Arena();
        Block weight = arena.New(1, 1),
            gradient = arena.New(1, 1);
        var stepper = new Stepper(arena, optimizer, weight, gradient, 0.1);
        (weight.Flat[0], gradient.Flat[0]) = (1, 2);
        stepper.Step();
        gradient.Flat[0] = -1;
        stepper.Step();
        Assert.Equal(expected, weight.Flat[0], 1e-5);
    }
}
