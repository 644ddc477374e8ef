namespace Workbench;

/// <summary>A conclusion, and the condition under which it holds: an entry of a paper's <c>claims</c>.</summary>
/// <param name="Id">Its name, such as <c>mayer.ceiling</c>.</param>
/// <param name="Says">The conclusion in a sentence.</param>
/// <param name="HoldsIf">The condition on its estimate.</param>
/// <param name="Measure">What is estimated, in words.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="OurMargin">Whether the limit is ours, where the paper has words and no number.</param>
internal sealed record Claim(
    string Id,
    string Says,
    string HoldsIf,
    string? Measure = null,
    string? Source = null,
    bool OurMargin = false
)
{
    public ClaimEntry Test(Estimate estimate, Area area, string? note)
    {
        var condition = Condition.Parse(HoldsIf);
        var isSynthetic = area.Provenance.IsSynthetic || estimate.Provenance.IsSynthetic;
        var onRealData = estimate.HasInterval ? condition.Judge(estimate.Low, estimate.High) : ClaimOutcome.Untested;
        var outcome = isSynthetic ? ClaimOutcome.Synthetic : onRealData;
        return new(
            Id: Id,
            Claim: Says,
            Source: Source,
            Outcome: outcome,
            Estimate: Saving.OrNull(Finite(estimate.Value)),
            Low: estimate.HasInterval ? estimate.Low : null,
            High: estimate.HasInterval ? estimate.High : null,
            Reason: $"{Explain(outcome, estimate, area)} {note}".Trim(),
            Data: isSynthetic ? DataKind.Demo : area.Data,
            Area: area.Name,
            Measure: Measure,
            Condition: condition.ToString(),
            OurMargin: OurMargin,
            Interval: estimate.HasInterval ? estimate.Method : null
        );
    }

    private static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;

    private static string Explain(ClaimOutcome outcome, Estimate estimate, Area area)
    {
        var onThisData = $"On this data for {area.Title}";
        var interval = estimate.IsRange ? "range" : "interval";
        return outcome switch
        {
            ClaimOutcome.Holds => $"{onThisData}, the whole {interval} meets the condition.",
            ClaimOutcome.Fails =>
                $"{onThisData} the conclusion does not hold: none of the {interval} meets the condition.",
            ClaimOutcome.Unclear => $"{onThisData}, only part of the {interval} meets the condition.",
            ClaimOutcome.Untested => estimate.Method,
            _ => "The data is made up, so it says nothing about the claim.",
        };
    }
}
