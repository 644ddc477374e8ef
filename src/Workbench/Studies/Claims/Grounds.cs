namespace Workbench;

/// <summary>Judges what an estimate was computed from against what its claim needs.</summary>
internal sealed class Grounds(Provenance computedFrom, ClaimNeeds stated)
{
    private const int FewestPoints = 30;

    /// <summary>For each need that is not met, what is amiss and what would test the claim.</summary>
    public List<string> Lacks()
    {
        string?[] lacks =
        [
            OfSkill(),
            Needs(ClaimNeeds.WholeMethod) ? OfWholeMethod() : null,
            Needs(ClaimNeeds.RealFarms, AnalysisKind.Rivals) ? OfRealFarms() : null,
            Needs(ClaimNeeds.PublishedCapacities, AnalysisKind.Levels) ? OfPublishedCapacities() : null,
            Needs(ClaimNeeds.HourlyValues, AnalysisKind.Events) ? OfHourlyValues() : null,
            Needs(ClaimNeeds.FewerPoints) ? OfFewerPoints() : null,
        ];
        return [.. lacks.OfType<string>()];
    }

    /// <summary>A sentence that names the models with no score out of sample, if there are any.</summary>
    public string? StandIns()
    {
        var unscored = All<Unscored>().Select(model => model.Model);
        var inSample = All<Skill>().Where(skill => skill.IsInSample).Select(skill => $"'{skill.Model}'");
        var names = unscored.Union(inSample).ToList();
        return names.Count > 0 ? $"As a stand-in that has no score out of sample, it uses {Names.List(names)}." : null;
    }

    private IEnumerable<T> All<T>() => computedFrom.Traits.OfType<T>();

    private bool Needs(ClaimNeeds need, AnalysisKind? askedBy = null) =>
        stated.HasFlag(need) || All<Analysis>().Any(analysis => analysis.Of == askedBy);

    private string? OfSkill()
    {
        if (All<Skill>().Where(skill => !skill.IsEnough).MinBy(skill => skill.R) is not { } poorest)
            return null;

        var overConstant = Math.Sqrt(1 - poorest.R2);
        var where = poorest.IsInSample ? "even on its own training years" : "against the observations";
        return $"It needs models with r ≥ {Skill.LeastCorrelation} and a lower RMSE than a constant. "
            + $"'{poorest.Model}' has r = {poorest.R:0.00} and {overConstant:0.00} times a constant's RMSE, {where}.";
    }

    private string? OfWholeMethod() =>
        All<ThinnedTraining>().FirstOrDefault() is { } thinned
            ? $"It needs the method in full, and a model learned from only one step in {thinned.Stride}."
            : null;

    private string? OfRealFarms() =>
        All<AssumedFarms>().Any()
            ? "It needs the places of the real farms, and a physical model has its turbines spread evenly."
            : null;

    private string? OfPublishedCapacities() =>
        computedFrom.Sources.Contains(Capacity.EstimateMark)
            ? "It needs published capacities that the output agrees with, and one here is an estimate."
            : null;

    private string? OfHourlyValues() =>
        All<LongSteps>().MaxBy(steps => steps.Step) is { } longest
            ? $"It needs hourly or finer values, and some here have steps of {Names.Duration(longest.Step)}."
            : null;

    private string? OfFewerPoints()
    {
        var counts = All<TrainingSites>().Select(sites => sites.Count).Order().ToList();
        if (counts.Count == 0 || counts is [>= FewestPoints, _, ..])
            return null;

        return $"It needs a finer grid, of which the reduced set keeps at least {FewestPoints} points but not all. "
            + $"Here it keeps {counts[0]} of {counts[^1]}.";
    }
}
