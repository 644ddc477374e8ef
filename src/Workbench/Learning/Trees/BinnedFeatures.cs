namespace Workbench;

/// <summary>
/// Each feature's values sorted into at most 256 bins of about equal size, so that a tree tries 255 thresholds and not
/// every value.
/// </summary>
internal sealed class BinnedFeatures
{
    public const int MostBins = 256;

    // Quantiles of this many rows are as good as those of all, and a value that few rows have is still seen.
    private const int MostRowsSorted = 128 * MostBins;

    // The rows are read in pieces that stay in the processor's cache while all their columns are binned.
    private const int RowsAtOnce = 64;

    public BinnedFeatures(Samples samples, CancellationToken cancellationToken)
    {
        Rows = samples.Rows;
        Edges = new float[samples.Columns][];
        for (var column = 0; column < samples.Columns; column++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Edges[column] = EdgesOf(samples, column);
        }

        Bins = new byte[samples.Values.Length];
        for (var first = 0; first < Rows; first += RowsAtOnce)
        {
            var end = Math.Min(first + RowsAtOnce, Rows);
            for (var column = 0; column < samples.Columns; column++)
                Assign(samples, column, first, end);
        }
    }

    public int Rows { get; }

    /// <summary>Each feature's highest value of each bin. Bins that it does not need have the edge infinity.</summary>
    public float[][] Edges { get; }

    /// <summary>The bin of each row, one feature after another.</summary>
    public byte[] Bins { get; }

    public ReadOnlySpan<byte> Of(int feature) => Bins.AsSpan(feature * Rows, Rows);

    private static float[] EdgesOf(Samples samples, int column)
    {
        var sorted = SortedSample(samples, column);
        var edges = new float[MostBins];
        Array.Fill(edges, float.PositiveInfinity);

        var valuesLeft = 1 + Enumerable.Range(1, sorted.Length - 1).Count(i => sorted[i] != sorted[i - 1]);
        var bin = 0;
        var binStart = 0;
        for (var i = 1; i < sorted.Length && bin < MostBins - 1; i++)
        {
            if (sorted[i] == sorted[i - 1])
                continue;

            // A value that fills several bins' worth, such as zero, leaves the other bins to the other values.
            valuesLeft--;
            var binsLeft = MostBins - bin;
            var isFull = (i - binStart) * binsLeft >= sorted.Length - binStart;
            if (isFull || valuesLeft < binsLeft)
            {
                edges[bin] = Between(sorted[i - 1], sorted[i]);
                bin++;
                binStart = i;
            }
        }
        return edges;
    }

    private static float[] SortedSample(Samples samples, int column)
    {
        var count = Math.Min(samples.Rows, MostRowsSorted);
        var values = new float[count];
        var random = new Rng(seed: 0);
        for (var i = 0; i < count; i++)
        {
            // One row from each stretch, drawn at random, since a fixed step could keep to some hours of the day.
            var first = (int)((long)i * samples.Rows / count);
            var end = (int)((long)(i + 1) * samples.Rows / count);
            values[i] = samples.Values[(first + random.Next(end - first)) * samples.Columns + column];
        }

        Array.Sort(values);
        return values;
    }

    // The middle of two neighbouring floats may round up to the higher.
    private static float Between(float low, float high)
    {
        var middle = (float)(((double)low + high) / 2);
        return middle < high ? middle : low;
    }

    private void Assign(Samples samples, int column, int first, int end)
    {
        var edges = Edges[column];
        for (var row = first; row < end; row++)
        {
            // A binary search with no branch to mispredict.
            var value = samples.Values[row * samples.Columns + column];
            var bin = 0;
            for (var step = MostBins / 2; step > 0; step /= 2)
                bin += step * (value > edges[bin + step - 1] ? 1 : 0);
            Bins[column * Rows + row] = (byte)bin;
        }
    }
}
