using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The temperatures in °C below which people heat and above which they cool.</summary>
internal readonly record struct Thresholds(double Heating, double Cooling)
{
    public const int HeatingTerm = 0;
    public const int CoolingTerm = 1;
    public const int BaseTerm = 2;
    public const int TermCount = 3;

    /// <summary>The three terms of a day's demand: heating degrees, cooling degrees and one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteTerms(double temperature, Span<double> terms)
    {
        terms[HeatingTerm] = Math.Max(0, Heating - temperature);
        terms[CoolingTerm] = Math.Max(0, temperature - Cooling);
        terms[BaseTerm] = 1;
    }
}

/// <summary>A pair of thresholds with the sum of its squared errors in held-out years.</summary>
internal sealed record ScoredThresholds(Thresholds Thresholds, double SquaredError);
