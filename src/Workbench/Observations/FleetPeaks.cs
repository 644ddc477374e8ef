namespace Workbench;

/// <summary>The capacity factors that a country's fleet reaches in its best hour of a thousand.</summary>
/// <param name="Lowest">The least that a whole fleet reaches, however far it is spread.</param>
/// <param name="Assumed">What is assumed where nothing is published.</param>
internal sealed record FleetPeaks(double Lowest, double Assumed)
{
    public const double Quantile = 0.999;

    // Farms at sea stand close together, and often all run at their rating.
    public static FleetPeaks Of(SeriesKind kind, string name) =>
        kind switch
        {
            SeriesKind.Pv => new(Lowest: 0.6, Assumed: 0.75),
            _ when name.Contains("offshore", StringComparison.OrdinalIgnoreCase) => new(Lowest: 0.85, Assumed: 0.95),
            _ => new(Lowest: 0.65, Assumed: 0.85),
        };
}
