using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>Converts stored values a vector at a time, as long as none of them needs a closer look.</summary>
/// <param name="Factor">What a stored value is multiplied by.</param>
/// <param name="Hours">What an energy is then divided by.</param>
/// <param name="Offset">What is then added.</param>
internal readonly record struct Conversion(double Factor, double Hours, double Offset)
{
    /// <summary>The lowest usual value, once converted.</summary>
    public required double Low { get; init; }

    public required double High { get; init; }

    /// <summary>Usual values lie above this as they are stored.</summary>
    public required double LowestStored { get; init; }

    public required double HighestStored { get; init; }

    /// <summary>Returns how many values it has converted, in place and from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ApplyWhileUsual(Span<double> values)
    {
        var done = 0;
        foreach (ref var stored in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var scaled = stored * Factor;
            var converted = (Hours == 1 ? scaled : scaled / Hours) + new Vector<double>(Offset);
            var isUnusual =
                Vector.LessThanAny(converted, new(Low))
                || Vector.GreaterThanAny(converted, new(High))
                || Vector.LessThanOrEqualAny(stored, new(LowestStored))
                || Vector.GreaterThanOrEqualAny(stored, new(HighestStored));
            if (isUnusual)
                break;

            stored = converted;
            done += Vector<double>.Count;
        }

        return done;
    }
}
