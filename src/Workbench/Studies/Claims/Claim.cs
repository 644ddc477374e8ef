namespace Workbench;

/// <summary>A conclusion, and the condition under which it holds: an entry of a paper's <c>claims</c>.</summary>
/// <param name="Id">Its name, such as <c>mayer.ceiling</c>.</param>
/// <param name="Says">The conclusion in a sentence.</param>
/// <param name="HoldsIf">The condition on its estimate.</param>
/// <param name="Measure">What is estimated, in words.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="OurMargin">Whether the limit is ours, where the paper has words and no number.</param>
/// <param name="Notebook">The notebook that tests it, if that is not the paper's own.</param>
internal sealed record Claim(
    string Id,
    string Says,
    string HoldsIf,
    string? Measure = null,
    string? Source = null,
    bool OurMargin = false,
    string? Notebook = null
)
{
    public ClaimEntry Test(Estimate estimate, Basis basis, string? note)
    {
        var condition = Condition.Parse(HoldsIf);
        var onRealData = estimate.HasInterval ? condition.Judge(estimate.Low, estimate.High) : ClaimOutcome.Untested;
        return Entry(basis.IsSynthetic ? ClaimOutcome.Synthetic : onRealData, estimate, basis, note);
    }

    /// <summary>The entry of a paper's claim that a run has passed over.</summary>
    public ClaimEntry Overlooked(Basis basis)
    {
        var none = Estimate.WithoutInterval(double.NaN, "No cell of this run tests it.");
        return Entry(ClaimOutcome.Untested, none, basis, note: null);
    }

    private ClaimEntry Entry(ClaimOutcome outcome, Estimate estimate, Basis basis, string? note)
    {
        return new(
            Id: Id,
            Claim: Says,
            Source: Source,
            Outcome: outcome,
            Estimate: Saving.OrNull(Finite(estimate.Value)),
            Low: estimate.HasInterval ? estimate.Low : null,
            High: estimate.HasInterval ? estimate.High : null,
            Reason: $"{Explain(outcome, estimate, basis)} {note}".Trim(),
            Data: basis.Data,
            Area: basis.Area,
            Measure: Measure,
            Condition: Condition.Parse(HoldsIf).ToString(),
            OurMargin: OurMargin,
            Interval: estimate.HasInterval ? estimate.Method : null
        )
        {
            ComputedFrom = [.. estimate.Provenance.Sources.Select(source => source.Name).Distinct()],
        };
    }

    private static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;

    private static string Explain(ClaimOutcome outcome, Estimate estimate, Basis basis)
    {
        var onThisData = basis.Area.Length > 0 ? $"On this data for {basis.Title}" : "On this data";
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
