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
        var learner = Candidates.Count == 1 ? $"{Candidates[0]}" : $"the best of {Candidates.Count} regressors";
        if (CorrectsVariance)
            return $"{learner} → variance correction";
        if (MapsQuantiles)
            return $"{learner} → quantile mapping";
        return learner;
    }
}
