using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Workbench;

/// <summary>A power curve in MW at steps of 0.05 m/s, so that a speed finds its place without a search.</summary>
internal sealed class CurveTable(PowerCurve curve)
{
    private const float EntriesPerMetrePerSecond = 20;

    private readonly float[] _megawatts = Tabulate(curve);

    public ReadOnlySpan<float> Megawatts => _megawatts;

    public float CutOut { get; } = (float)curve.CutOut;

    /// <inheritdoc cref="PowerCurve.EndOfRating"/>
    public float EndOfRating { get; } = (float)curve.EndOfRating;

    /// <summary>Adds the output of some turbines at each speed. A missing speed makes the sum missing.</summary>
    public void AddTo(Span<double> sums, ReadOnlySpan<float> speeds, double count)
    {
        var table = _megawatts;
        var first = Avx2.IsSupported ? AddEightAtOnce(sums, speeds, count) : 0;
        for (var t = first; t < speeds.Length; t++)
        {
            var speed = speeds[t];
            if (speed > 0 && speed <= CutOut)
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

    /// <summary>The same arithmetic for whole vectors. It returns how many speeds those hold.</summary>
    private unsafe int AddEightAtOnce(Span<double> sums, ReadOnlySpan<float> speeds, double count)
    {
        var width = Vector256<float>.Count;
        var t = 0;
        fixed (float* table = _megawatts)
        {
            for (; t + width <= speeds.Length; t += width)
            {
                var speed = Vector256.Create(speeds[t..]);
                var turns =
                    Vector256.GreaterThan(speed, Vector256<float>.Zero)
                    & Vector256.LessThanOrEqual(speed, Vector256.Create(CutOut));
                var position = (speed & turns) * EntriesPerMetrePerSecond;
                var below = Avx.ConvertToVector256Int32WithTruncation(position);
                var low = Avx2.GatherVector256(table, below, sizeof(float));
                var high = Avx2.GatherVector256(table + 1, below, sizeof(float));
                var megawatts = turns & (low + (position - Vector256.ConvertToSingle(below)) * (high - low));

                var (lower, upper) = Vector256.Widen(
                    Vector256.ConditionalSelect(Vector256.IsNaN(speed), speed, megawatts)
                );
                var lowerSums = sums[t..];
                var upperSums = sums[(t + width / 2)..];
                (Vector256.Create<double>(lowerSums) + count * lower).CopyTo(lowerSums);
                (Vector256.Create<double>(upperSums) + count * upper).CopyTo(upperSums);
            }
        }
        return t;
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
