namespace Workbench;

/// <summary>
/// A network's working memory, with its parameters in an order that does not depend on the processor's vector width.
/// </summary>
internal abstract class Network(int batch) : IDisposable
{
    /// <summary>The most rows that the buffers hold.</summary>
    protected int Batch => batch;

    protected Arena Arena { get; } = new();

    /// <summary>Room for one batch's predictions, which <see cref="ToSlopes"/> turns into the loss's slopes.</summary>
    protected float[] Outputs { get; } = new float[batch];

    /// <summary>The matrices of parameters, in the order in which they are saved.</summary>
    protected abstract IEnumerable<Block> Parameters { get; }

    public virtual float[] Export(float[]? into = null) => Copy(Parameters, into);

    /// <summary>The last gradient, in the order of <see cref="Export"/>.</summary>
    public abstract float[] ExportGradient();

    public virtual void Import(ReadOnlySpan<float> values)
    {
        Require.That(values.Length == CountValues(Parameters), "The saved weights do not fit the network's settings.");
        foreach (var block in Parameters)
        {
            for (var row = 0; row < block.Rows; row++)
            {
                values[..block.Columns].CopyTo(block.Row(row));
                values = values[block.Columns..];
            }
        }
    }

    public void Predict(Samples samples, int[] rows, float[] predicted)
    {
        for (var first = 0; first < rows.Length; first += batch)
            Forward(samples, BatchFrom(rows, first), predicted.AsSpan(first));
    }

    /// <summary>The sum of the squared errors in some rows.</summary>
    public double SquaredError(Samples samples, float[] targets, int[] rows)
    {
        var sum = 0.0;
        for (var first = 0; first < rows.Length; first += batch)
        {
            var batchRows = BatchFrom(rows, first);
            Forward(samples, batchRows, Outputs);
            for (var i = 0; i < batchRows.Length; i++)
                sum += Math.Pow(Outputs[i] - targets[batchRows[i]], 2);
        }

        return sum;
    }

    public void Dispose() => Arena.Dispose();

    protected abstract void Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted);

    protected ReadOnlySpan<int> BatchFrom(int[] rows, int first) =>
        rows.AsSpan(first, Math.Min(batch, rows.Length - first));

    /// <summary>Returns half the mean squared error, and replaces each prediction by that loss's slope in it.</summary>
    protected static double ToSlopes(float[] predicted, float[] targets, ReadOnlySpan<int> rows, out float sumOfSlopes)
    {
        var squares = 0.0;
        sumOfSlopes = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var error = predicted[i] - targets[rows[i]];
            var slope = error / rows.Length;
            squares += error * error;
            predicted[i] = slope;
            sumOfSlopes += slope;
        }

        return squares / (2 * rows.Length);
    }

    protected static float[] Copy(IEnumerable<Block> blocks, float[]? into = null)
    {
        into ??= new float[CountValues(blocks)];
        var rest = into.AsSpan();
        foreach (var block in blocks)
        {
            for (var row = 0; row < block.Rows; row++)
            {
                block.Row(row).CopyTo(rest);
                rest = rest[block.Columns..];
            }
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

    private static int CountValues(IEnumerable<Block> blocks) => blocks.Sum(block => block.Rows * block.Columns);
}
