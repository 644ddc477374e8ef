namespace Workbench;

/// <summary>
/// The random numbers behind demo data. Each purpose has a stream of its own, so that none depends on which others were
/// read.
/// </summary>
internal static class DemoRandom
{
    // Each pattern of the weather takes a few streams from its number on.
    public const int EastwardWind = 10;
    public const int NorthwardWind = 20;
    public const int Warmth = 30;
    public const int Cloud = 40;

    public const int PvGrowth = 90;
    public const int WindError = 91;
    public const int PvError = 92;
    public const int LoadError = 93;
    public const int Turbines = 94;
    public const int FirstOtherSeries = 100;

    private const int Seed = 2023;

    public static Rng Stream(int stream) => new(Seed, stream);

    /// <summary>
    /// Smooth noise with mean 0 and variance 1 that forgets itself in about <paramref name="memory"/> steps.
    /// </summary>
    public static float[] Noise(int count, int stream, double memory)
    {
        var random = Stream(stream);
        var slow = Math.Exp(-1 / memory);
        var fast = Math.Exp(-6 / memory);
        var toUnitVariance = Math.Sqrt((1 + fast) * (1 - slow * fast) / ((1 - fast) * (1 + slow * fast)));

        var values = new float[count];
        var rough = 0.0;
        var smooth = 0.0;
        for (var t = 0; t < count; t++)
        {
            rough = slow * rough + Math.Sqrt(1 - slow * slow) * random.Normal();
            smooth = fast * smooth + (1 - fast) * rough;
            values[t] = (float)(smooth * toUnitVariance);
        }
        return values;
    }
}
