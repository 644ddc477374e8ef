namespace Workbench;

/// <summary>A network's working memory, with its parameters in an order that does not depend on the processor's vector width.</summary>
internal abstract class Network(int batch) : IDisposable
{
    /// <summary>The most rows that the buffers hold.</summary>
    protected int Batch => batch;

    protected Arena Arena { get; } = new();

    /// <summary>The matrices of parameters, in the order in which they are saved.</summary>
    protected abstract IEnumerable<Block> Parameters { get; }

    public float[] Export(float[]? into = null) => Copy(Parameters, into);

    /// <summary>The last gradient, in the order of <see cref="Export"/>.</summary>
    public abstract float[] ExportGradient();

    public void Import(ReadOnlySpan<float> values)
    {
        Require.That(
            values.Length == Parameters.Sum(block => block.Rows * block.Columns),
            "The saved weights do not fit the network's settings."
        );
        foreach (var block in Parameters)
        {
            for (var row = 0; row < block.Rows; row++, values = values[block.Columns..])
                values[..block.Columns].CopyTo(block.Row(row));
        }
    }

    public void Predict(Samples samples, int[] rows, float[] predicted)
    {
        for (var first = 0; first < rows.Length; first += batch)
            Forward(samples, rows.AsSpan(first, Math.Min(batch, rows.Length - first)), predicted.AsSpan(first));
    }

    public void Dispose() => Arena.Dispose();

    protected abstract void Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted);

    /// <summary>Returns half the mean squared error, and replaces each prediction by that loss's slope in it.</summary>
    protected static double ToSlopes(float[] predicted, float[] targets, ReadOnlySpan<int> rows, out float sum)
    {
        (var loss, sum) = (0.0, 0);
        for (var i = 0; i < rows.Length; i++)
        {
            var error = predicted[i] - targets[rows[i]];
            loss += error * error;
            sum += predicted[i] = error / rows.Length;
        }
        return loss / (2 * rows.Length);
    }

    protected static float[] Copy(IEnumerable<Block> blocks, float[]? into = null)
    {
        into ??= new float[blocks.Sum(block => block.Rows * block.Columns)];
        var rest = into.AsSpan();
        foreach (var block in blocks)
        {
            for (var row = 0; row < block.Rows; row++, rest = rest[block.Columns..])
                block.Row(row).CopyTo(rest);
        }

        return into;
    }

    protected static void FillUniform(Block block, double bound, Rng random)
    {
        for (var row = 0; row < block.Rows; row++)
        {
            foreach (ref var value in block.Row(row))
                value = (float)random.Uniform(-bound, bound);
        }
    }
}

/// <summary>A network's learned parameters. Each prediction gets working memory of its own, so threads can share a model.</summary>
internal sealed class FittedNetwork(Func<Network> create, int inputs, float[] parameters) : IPredictor
{
    public float[] Predict(Samples samples)
    {
        samples.CheckColumns(inputs);
        using var network = create();
        network.Import(parameters);
        var predicted = new float[samples.Rows];
        network.Predict(samples, [.. Enumerable.Range(0, samples.Rows)], predicted);
        return predicted;
    }

    public void Save(Stream stream)
    {
        stream.WriteArray<int>([inputs]);
        stream.WriteArray<float>(parameters);
    }
}
