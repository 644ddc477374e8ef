namespace Workbench;

/// <summary>A power curve in MW at steps of 0.05 m/s, so that a speed finds its place without a search.</summary>
internal sealed class CurveTable(PowerCurve curve)
{
    private const float EntriesPerMetrePerSecond = 20;

    private readonly float _cutOut = (float)curve.CutOut;
    private readonly float[] _megawatts = Tabulate(curve);

    /// <summary>Adds the output of some turbines at each speed. A missing speed makes the sum missing.</summary>
    public void AddTo(Span<double> sums, ReadOnlySpan<float> speeds, double count)
    {
        var table = _megawatts;
        for (var t = 0; t < speeds.Length; t++)
        {
            var speed = speeds[t];
            if (speed > 0 && speed <= _cutOut)
            {
                var position = speed * EntriesPerMetrePerSecond;
                var below = float.ConvertToIntegerNative<int>(position);
                var megawatts = table[below] + (position - below) * (table[below + 1] - table[below]);
                sums[t] += count * megawatts;
            }
            else if (float.IsNaN(speed))
            {
                sums[t] = double.NaN;
            }
        }
    }

    private static float[] Tabulate(PowerCurve curve)
    {
        // The entries beyond the cut-out give a speed at the cut-out an upper neighbour, however it is rounded.
        var megawatts = new float[(int)(curve.CutOut * EntriesPerMetrePerSecond) + 3];
        for (var entry = 0; entry < megawatts.Length; entry++)
        {
            var speed = Math.Min(entry / (double)EntriesPerMetrePerSecond, curve.CutOut);
            megawatts[entry] = (float)(curve.At(speed) / 1000);
        }
        return megawatts;
    }
}
