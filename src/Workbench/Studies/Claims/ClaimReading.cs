namespace Workbench;

/// <summary>One of the readings that a claim's interval spans, as <c>claims.json</c> has it.</summary>
internal sealed record ClaimReading(string Name, double? Estimate, double? Low, double? High)
{
    public static ClaimReading Of(string name, Estimate estimate) =>
        estimate.HasInterval
            ? new(name, estimate.Value, estimate.Low, estimate.High)
            : new(name, double.IsFinite(estimate.Value) ? estimate.Value : null, Low: null, High: null);

    /// <summary>The estimate and its interval, as in "0.833 (0.801 to 0.866)"; empty if there is none.</summary>
    /// <param name="kind">A word before the interval.</param>
    public string Numbers(string kind = "") =>
        (Estimate, Low, High) switch
        {
            ({ } value, { } low, { } high) => $"{CellText.Of(value)} ({kind}{CellText.Of(low)} to {CellText.Of(high)})",
            ({ } value, _, _) => CellText.Of(value),
            _ => "",
        };
}

/// <summary>What a claim's estimate would be with no effect at all, and that in words.</summary>
internal sealed record ChanceLevel(double Value, string? Meaning);
