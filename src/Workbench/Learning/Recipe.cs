namespace Workbench;

/// <summary>What a pipeline does with its features.</summary>
internal sealed record Recipe(
    IReadOnlyList<IRegressor> Candidates,
    bool CorrectsVariance = false,
    bool ScalesTarget = false,
    bool Clips = true,
    bool MapsQuantiles = false,
    SiteChoice? Sites = null,
    int Stride = 1
)
{
    public override string ToString()
    {
        var settings = SettingsText.OfChoice(Candidates);
        string?[] steps =
        [
            Sites is null ? null : $"the best {Sites.Count} sites by {Sites.Signal}",
            Stride == 1 ? null : $"one step in {Stride}",
            ScalesTarget ? "standardised target" : null,
            Candidates.Count == 1 ? settings : $"the best of {Candidates.Count} regressors ({settings})",
            CorrectsVariance ? "variance correction" : null,
            MapsQuantiles ? "quantile mapping" : null,
            Clips ? null : "unclipped",
        ];
        return string.Join(" → ", steps.OfType<string>());
    }
}
