namespace Workbench;

/// <summary>A network's working memory, with its parameters in an order that does not depend on the processor's vector width.</summary>
internal abstract class Network : IDisposable
{
    protected Arena Arena { get; } = new();

    /// <summary>The matrices of parameters, in the order in which they are saved.</summary>
    protected abstract IEnumerable<Block> Parameters { get; }

    public float[] Export(float[]? into = null) => Copy(Parameters, into);

    /// <summary>The last gradient, in the order of <see cref="Export"/>.</summary>
    public abstract float[] ExportGradient();

    public void Import(ReadOnlySpan<float> values)
    {
        Require.That(values.Length == Parameters.Sum(block => block.Rows * block.Columns), "The saved weights do not fit the network's settings.");
        foreach (var block in Parameters)
            for (var row = 0; row < block.Rows; row++, values = values[block.Columns..]) values[..block.Columns].CopyTo(block.Row(row));
    }

    public void Dispose() => Arena.Dispose();

    protected static float[] Copy(IEnumerable<Block> blocks, float[]? into = null)
    {
        into ??= new float[blocks.Sum(block => block.Rows * block.Columns)];
        var rest = into.AsSpan();
        foreach (var block in blocks)
            for (var row = 0; row < block.Rows; row++, rest = rest[block.Columns..]) block.Row(row).CopyTo(rest);
        return into;
    }

    protected static void FillUniform(Block block, double bound, Rng random)
    {
        for (var row = 0; row < block.Rows; row++)
            foreach (ref var value in block.Row(row)) value = (float)random.Uniform(-bound, bound);
    }
}
