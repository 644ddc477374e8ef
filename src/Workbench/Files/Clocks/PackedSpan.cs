using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// An optional span of whole seconds in 4 bytes instead of 16, for values that each row of a file has.
/// </summary>
internal readonly record struct PackedSpan
{
    // Zero stands for no span, so that the default value has none.
    private const int Bias = int.MinValue;

    private readonly int _biasedSeconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedSpan(TimeSpan? span) =>
        _biasedSeconds = span is { } known
            ? (int)Math.Clamp(known.TotalSeconds, -int.MaxValue, int.MaxValue) ^ Bias
            : 0;

    public TimeSpan? Value
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => _biasedSeconds == 0 ? null : new((_biasedSeconds ^ Bias) * TimeSpan.TicksPerSecond);
    }
}
