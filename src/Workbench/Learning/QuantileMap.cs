namespace Workbench;

/// <summary>The rising map that gives estimates the distribution of the observations. This record is part of the saved format.</summary>
internal sealed record QuantileMap(double[] From, double[] To)
{
    private const int Knots = 200;

    public static QuantileMap Matching(IEnumerable<double> estimated, IEnumerable<double> observed)
    {
        var (from, to) = (Stats.Sorted(estimated), Stats.Sorted(observed));
        var knots = Enumerable
            .Range(0, Knots + 1)
            .Select(knot => knot / (double)Knots)
            .GroupBy(share => Stats.Quantile(from, share), share => Stats.Quantile(to, share))
            .OrderBy(same => same.Key)
            .ToList();
        return new([.. knots.Select(same => same.Key)], [.. knots.Select(same => same.Average())]);
    }

    /// <summary>Beyond the range of the training rows, an estimate keeps the correction of the nearer end.</summary>
    public double At(double x) => Stats.Interpolate(From, To, x) + x - Math.Clamp(x, From[0], From[^1]);
}
