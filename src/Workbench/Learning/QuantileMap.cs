namespace Workbench;

/// <summary>
/// The rising map that gives estimates the distribution of the observations. This record is part of the saved format.
/// </summary>
internal sealed record QuantileMap(double[] From, double[] To)
{
    private const int Knots = 200;

    internal bool IsWhole => From.Length > 0 && From.Length == To.Length && From.SequenceEqual(From.Order());

    public static QuantileMap Matching(IEnumerable<double> estimated, IEnumerable<double> observed)
    {
        var estimates = Stats.Sorted(estimated);
        var observations = Stats.Sorted(observed);
        var shares = Enumerable.Range(0, Knots + 1).Select(knot => knot / (double)Knots);

        // Knots with the same estimate become one, at the mean of their observations.
        var knots = shares
            .GroupBy(share => Stats.Quantile(estimates, share), share => Stats.Quantile(observations, share))
            .OrderBy(knot => knot.Key)
            .ToList();
        double[] from = [.. knots.Select(knot => knot.Key)];
        double[] to = [.. knots.Select(knot => knot.Average())];
        return new(from, to);
    }

    /// <summary>Beyond the range of the training rows, an estimate keeps the correction of the nearer end.</summary>
    public double At(double x) => Stats.Interpolate(From, To, x) + x - Math.Clamp(x, From[0], From[^1]);
}
