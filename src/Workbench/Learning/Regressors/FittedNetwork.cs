namespace Workbench;

/// <summary>
/// A network's learned parameters. Each prediction gets working memory of its own, so threads can share a model.
/// </summary>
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
