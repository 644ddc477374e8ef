using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>The capacities of least variance under one strategy and one set of limits, as a function of the penetration asked for.</summary>
internal sealed class MixOptimiser
{
    private readonly IReadOnlyList<Asset> _assets;
    private readonly double? _total;
    private readonly Vector<double> _mean;
    private readonly Matrix<double> _covariance,
        _scaled;
    private readonly List<Constraint> _limits = [];

    // Capacities are solved for in this many MW, which gives a penetration of about 1.
    private readonly double _unit;

    public MixOptimiser(IReadOnlyList<Asset> assets, Moments moments, MixStrategy strategy, double? total)
    {
        (_assets, _total, _mean) = (assets, total, moments.Mean);
        Require.That(_mean.Maximum() > 0, "No asset has any output.");
        var (least, most) = (assets.Sum(asset => asset.MinCapacity), assets.Sum(asset => asset.MaxCapacity));
        if (
            total is { } fixedTotal
            && !(
                Require.Positive(fixedTotal, "The total capacity") >= least * (1 - 1e-12)
                && fixedTotal <= most * (1 + 1e-12)
            )
        )
        {
            throw new WorkbenchException(
                $"A total of {fixedTotal:N0} MW cannot be met: the assets' limits allow {least:N0} to {most:N0} MW."
            );
        }

        _covariance = moments.Covariance.MapIndexed(
            (i, j, value) =>
                i == j
                || strategy == MixStrategy.Global
                || (strategy == MixStrategy.Technology && assets[i].Zone == assets[j].Zone)
                    ? value
                    : 0
        );
        // Equal assets leave the split between them open. The slight ridge shares it equally, and moves other mixes by about 1e-9.
        _scaled =
            _covariance / Math.Max(_covariance.Diagonal().Maximum(), 1e-4 * Math.Pow(_mean.Maximum(), 2))
            + 1e-10 * Matrix<double>.Build.DenseIdentity(assets.Count);
        _unit = 1 / _mean.Maximum();

        double[] Along(int axis, double sign) => [.. assets.Select((_, i) => i == axis ? sign : 0)];
        if (total is not null)
            _limits.Add(new([.. assets.Select(_ => 1.0)], total.Value / _unit, IsEquality: true));
        foreach (var (i, asset) in assets.Index())
        {
            _limits.Add(
                new(Along(i, 1), asset.MinCapacity / _unit, IsEquality: asset.MinCapacity == asset.MaxCapacity)
            );
            if (double.IsFinite(asset.MaxCapacity) && asset.MaxCapacity > asset.MinCapacity)
                _limits.Add(new(Along(i, -1), -asset.MaxCapacity / _unit));
        }

        // The highest penetration fills the best assets first.
        var left = (total ?? double.PositiveInfinity) - least;
        foreach (
            var (i, asset) in assets
                .Index()
                .Where(one => _mean[one.Index] > 0)
                .OrderByDescending(one => _mean[one.Index])
        )
        {
            var added = Math.Min(left, asset.MaxCapacity - asset.MinCapacity);
            (Highest, left) = (
                Highest + _mean[i] * (asset.MinCapacity + added),
                double.IsFinite(left) ? left - added : left
            );
        }
    }

    /// <summary>The highest penetration within the limits; infinite if they set none.</summary>
    public double Highest { get; }

    /// <summary>The penetration of the mix with the least variance of all. Lower ones are dominated by it.</summary>
    public double Lowest => _mean * Vector<double>.Build.DenseOfArray(Solve(0));

    /// <summary>The capacities with the least variance among those that reach at least this penetration.</summary>
    public double[] Solve(double penetration)
    {
        if (Require.NotNegative(penetration) > Highest * (1 + 1e-9))
        {
            throw new WorkbenchException(
                $"A penetration of {penetration:G4} cannot be reached: {(_total is null ? "the assets' limits allow" : $"{_total:N0} MW allow")} at most {Highest:G4}."
            );
        }

        var reach = new Constraint((_mean * _unit).ToArray(), Math.Min(penetration, Highest * (1 - 1e-9)));
        var solution = QuadraticProgram.Solve(_scaled, new double[_assets.Count], [.. _limits, reach])
            ?? throw new WorkbenchException($"No mix within the limits reaches a penetration of {penetration:G4}.");
        return
        [
            .. solution.X.Zip(_assets, (x, asset) =>
                Math.Clamp(x < 1e-9 ? 0 : x * _unit, asset.MinCapacity, asset.MaxCapacity)
            ),
        ];
    }

    /// <summary>The standard deviation as this strategy sees it.</summary>
    public double Deviation(double[] capacities)
    {
        var weights = Vector<double>.Build.DenseOfArray(capacities);
        return Math.Sqrt(Math.Max(0, weights * (_covariance * weights)));
    }
}
