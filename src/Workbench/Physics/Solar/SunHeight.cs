using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// What follows from the cosine of the zenith angle by day, without the library functions that take longest.
/// </summary>
internal static class SunHeight
{
    private const int TableSteps = 4096;

    private static readonly double[] InverseAirMasses =
    [
        .. Enumerable.Range(0, TableSteps + 2).Select(step => KastenYoung((double)step / TableSteps)),
    ];

    /// <summary>In degrees, to a millionth: Abramowitz and Stegun, formula 4.4.46.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Zenith(double up)
    {
        var x = Math.Min(1, Math.Abs(up));
        var square = x * x;
        var low = 1.5707963050 - 0.2145988016 * x + square * (0.0889789874 - 0.0501743046 * x);
        var high = 0.0308918810 - 0.0170881256 * x + square * (0.0066700901 - 0.0012624911 * x);
        var degrees = double.RadiansToDegrees(Math.Sqrt(1 - x) * (low + square * square * high));
        return up < 0 ? 180 - degrees : degrees;
    }

    /// <summary>One over the air mass, interpolated in a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InverseAirMass(double up)
    {
        var place = Math.Max(0, up) * TableSteps;
        var below = (int)place;
        return double.Lerp(InverseAirMasses[below], InverseAirMasses[below + 1], place - below);
    }

    // Kasten and Young (1989).
    private static double KastenYoung(double up)
    {
        var zenith = double.RadiansToDegrees(Math.Acos(Math.Min(1, up)));
        return up + 0.50572 * Math.Pow(96.07995 - zenith, -1.6364);
    }
}
