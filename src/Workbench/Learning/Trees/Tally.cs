namespace Workbench;

/// <summary>
/// A sum of errors and a count of rows in one whole number: the errors in its high bits, in fixed point. One addition
/// then adds both, exactly, so a fit gives the same trees on every processor.
/// </summary>
internal static class Tally
{
    public const int CountBits = 26;
    public const long CountMask = (1L << CountBits) - 1;

    /// <summary>What the absolute errors of all rows may add up to, which leaves room for their rounding.</summary>
    public const double LargestSum = 1L << (62 - CountBits);

    public static long OfRow(double scaledError) => ((long)Math.Round(scaledError) << CountBits) + 1;

    public static int Count(long tally) => (int)(tally & CountMask);

    public static long Sum(long tally) => tally >> CountBits;
}
