namespace Workbench;

/// <summary>Seeded random numbers (SplitMix64) that are the same on every platform and runtime version.</summary>
internal sealed class Rng(int seed, int stream = 0)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const int MantissaBits = 53;

    private ulong _state = Mix(((ulong)(uint)seed << 32) | (uint)stream);
    private double? _spareNormal;

    /// <summary>Uniform on [0, 1).</summary>
    public double NextDouble() => (NextBits() >> (64 - MantissaBits)) * (1.0 / (1UL << MantissaBits));

    public double Uniform(double low, double high) => low + (high - low) * NextDouble();

    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (_spareNormal is { } spare)
        {
            _spareNormal = null;
            return spare;
        }

        while (true)
        {
            var x = Uniform(-1, 1);
            var y = Uniform(-1, 1);
            var squaredRadius = x * x + y * y;
            if (squaredRadius is >= 1 or 0)
                continue;
            var scale = Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);
            _spareNormal = y * scale;
            return x * scale;
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    public ulong NextBits()
    {
        _state += GoldenGamma;
        return Mix(_state);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
