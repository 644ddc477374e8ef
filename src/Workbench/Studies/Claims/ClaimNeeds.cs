namespace Workbench;

/// <summary>What an estimate must be computed from for its claim to get an outcome. Join several with <c>|</c>.</summary>
/// <remarks>
/// Every claim also needs each model behind it to have r ≥ 0.7 and a lower RMSE than a constant, out of sample.
/// </remarks>
[Flags]
public enum ClaimNeeds
{
    /// <summary>Nothing but what the steps behind the estimate ask for.</summary>
    None = 0,

    /// <summary>Each method in full, and not thinned to save time.</summary>
    WholeMethod = 1,

    /// <summary>The places of the real farms. Any estimate that sets models against each other asks for this.</summary>
    RealFarms = 2,

    /// <summary>Capacities that are published. <c>Supply</c> and <c>Dunkelflaute</c> ask for this.</summary>
    PublishedCapacities = 4,

    /// <summary>Hourly or finer values. <c>Dunkelflaute</c> asks for this.</summary>
    HourlyValues = 8,

    /// <summary>Two models, of which one learned from fewer points of the weather, but from at least 30.</summary>
    FewerPoints = 16,
}
