namespace Workbench;

/// <summary>A conclusion, and the condition under which it holds: an entry of a paper's <c>claims</c>.</summary>
/// <param name="Id">Its name, such as <c>mayer.ceiling</c>.</param>
/// <param name="Says">The conclusion in a sentence.</param>
/// <param name="HoldsIf">The condition on its estimate.</param>
/// <param name="Measure">What is estimated, in words.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="OurMargin">Whether the limit is ours, where the paper has words and no number.</param>
/// <param name="OurReading">Whether it is our reading of a table or an assumption, and no sentence of the authors.</param>
/// <param name="Notebook">The notebook that tests it, if that is not the paper's own.</param>
/// <param name="Needs">What its estimate must be computed from.</param>
/// <param name="Chance">What one would get with no effect at all, in words.</param>
internal sealed record Claim(
    string Id,
    string Says,
    string HoldsIf,
    string? Measure = null,
    string? Source = null,
    bool OurMargin = false,
    bool OurReading = false,
    string? Notebook = null,
    ClaimNeeds Needs = ClaimNeeds.None,
    string? Chance = null
)
{
    /// <summary>The readings that its interval is to span. The name of an estimate's reading may join several.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    public bool IsSameAs(Claim other) =>
        Readings.SequenceEqual(other.Readings) && this with { Readings = other.Readings } == other;

    public ClaimEntry Test(Estimate estimate, Basis basis, string? note)
    {
        var grounds = new Grounds(estimate.Provenance, Needs);
        var lacks = grounds.Lacks();
        if (!estimate.HasInterval)
            lacks.Add(estimate.Method);

        var onRealData =
            lacks.Count > 0 ? ClaimOutcome.Untested : Condition.Parse(HoldsIf).Judge(estimate.Low, estimate.High);
        var outcome = basis.IsSynthetic ? ClaimOutcome.Synthetic : onRealData;
        string?[] sentences = outcome switch
        {
            ClaimOutcome.Synthetic => ["The data is made up, so it says nothing about the claim.", note],
            ClaimOutcome.Untested => [.. lacks, note],
            _ => [Explain(outcome, estimate, basis), AbsentReadings(estimate), grounds.StandIns(), note],
        };
        return Entry(outcome, estimate, basis, string.Join(' ', sentences.OfType<string>()));
    }

    /// <summary>The entry of a paper's claim that a run has passed over.</summary>
    public ClaimEntry Overlooked(Basis basis)
    {
        var none = Estimate.WithoutInterval(double.NaN, "No cell of this run tests it.");
        return Entry(ClaimOutcome.Untested, none, basis, none.Method);
    }

    private static string Explain(ClaimOutcome outcome, Estimate estimate, Basis basis)
    {
        var onThisData = basis.Area.Length > 0 ? $"On this data for {basis.Title}" : "On this data";
        var interval = estimate.IsRange ? "range" : "interval";
        return outcome switch
        {
            ClaimOutcome.Holds => $"{onThisData}, the whole {interval} meets the condition.",
            ClaimOutcome.Fails =>
                $"{onThisData} the conclusion does not hold: none of the {interval} meets the condition.",
            _ => $"{onThisData}, only part of the {interval} meets the condition.",
        };
    }

    private string? AbsentReadings(Estimate estimate)
    {
        bool IsGiven(string reading) =>
            estimate.Readings.Any(given => given.Key.Contains(reading, StringComparison.OrdinalIgnoreCase));

        var absent = Readings.Where(reading => !IsGiven(reading)).ToList();
        return absent.Count > 0 ? $"Readings that this run lacks: {string.Join("; ", absent)}." : null;
    }

    private ClaimEntry Entry(ClaimOutcome outcome, Estimate estimate, Basis basis, string reason)
    {
        var whole = ClaimReading.Of(name: "", estimate);
        return new(
            Id: Id,
            Claim: Says,
            Source: Source,
            Outcome: outcome,
            Estimate: whole.Estimate,
            Low: whole.Low,
            High: whole.High,
            Reason: reason,
            Data: basis.Data,
            Area: basis.Area,
            Measure: Measure,
            Condition: Condition.Parse(HoldsIf).ToString(),
            OurMargin: OurMargin,
            Interval: estimate.HasInterval ? estimate.Method : null
        )
        {
            OurReading = OurReading,
            Readings = [.. estimate.Readings.Select(reading => ClaimReading.Of(reading.Key, reading.Value))],
            Chance = estimate.Chance is { } level ? new(level, Chance) : null,
            ComputedFrom = [.. estimate.Provenance.Sources.Select(source => source.Name).Distinct()],
        };
    }
}
