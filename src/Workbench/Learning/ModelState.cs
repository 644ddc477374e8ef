namespace Workbench;

/// <summary>Everything about a fitted model but its regressor. This record is part of the saved format.</summary>
internal sealed record ModelState(
    string Name,
    Unit Unit,
    TimeSpan Step,
    IReadOnlyList<int> Years,
    IReadOnlyList<Site> Sites,
    FeaturePlan Plan,
    IReadOnlyList<Line> Scalers,
    Line Output,
    bool Clips,
    IReadOnlyList<Source> Sources,
    QuantileMap? Quantiles = null
)
{
    public IReadOnlyList<Trait> Traits { get; init; } = [];

    /// <summary>Whether its weather was means over regions. Files of release 0.2.0 and before do not say.</summary>
    public bool? IsOfRegions { get; init; }
}
