using System.Numerics.Tensors;

namespace Workbench;

/// <summary>A network whose weights are a fading mean of those of another, while that one trains.</summary>
internal sealed class MeanNetwork(Mlp settings, int inputs) : IDisposable
{
    private const int BatchesBetweenLooks = 8;

    private float[]? _mean;
    private float[]? _latest;
    private int _looks;

    public MlpNetwork Network { get; } = new(settings, inputs, settings.BatchSize);

    /// <summary>Trains the other network for an epoch, and returns its loss.</summary>
    public double TrainEpoch(
        MlpNetwork trained,
        Samples samples,
        float[] targets,
        int[] rows,
        CancellationToken cancellationToken
    )
    {
        var loss = 0.0;
        foreach (var part in rows.Chunk(BatchesBetweenLooks * settings.BatchSize))
        {
            loss += trained.TrainEpoch(samples, targets, part, cancellationToken) * part.Length / rows.Length;
            _latest = trained.Export(_latest);
            _mean ??= [.. _latest];
            _looks++;

            // At first the mean forgets faster, so that the random start does not linger.
            var share = Math.Max(part.Length / (settings.AveragedEpochs * rows.Length), 3.0 / (_looks + 2));
            TensorPrimitives.Subtract<float>(_latest, _mean, _latest);
            TensorPrimitives.MultiplyAdd(_latest, (float)Math.Min(1, share), _mean, _mean);
        }

        Network.Import(_mean);
        return loss;
    }

    public void Dispose() => Network.Dispose();
}
