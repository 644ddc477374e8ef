namespace Workbench;

/// <summary>How a comparison's deviations are grouped.</summary>
public enum DeviationGroup
{
    /// <summary>
    /// By the observed value: tenths for capacity factors, and otherwise tenths of the observed range.
    /// </summary>
    Level,

    /// <summary>By the UTC hour of the day.</summary>
    Hour,

    /// <summary>
    /// By half-year, March to August against September to February, and within it by the observed value in fifths.
    /// </summary>
    HalfYear,
}
