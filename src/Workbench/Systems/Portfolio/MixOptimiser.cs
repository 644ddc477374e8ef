using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// The capacities of least variance under one strategy and one set of limits, as a function of the penetration asked
/// for.
/// </summary>
internal sealed class MixOptimiser
{
    // What the quadratic program's rounding may amount to, in values of about 1.
    private const double Rounding = 1e-9;
    private const double RoundingOfLimits = 1e-12;
    private const int Bisections = 50;

    // Equal assets leave the split between them open. A slight ridge shares it equally, and moves other mixes by
    // about 1e-9.
    private const double Ridge = 1e-10;

    private readonly IReadOnlyList<Asset> _assets;
    private readonly double? _total;
    private readonly Vector<double> _mean;
    private readonly Matrix<double> _covariance;
    private readonly Matrix<double> _objective;
    private readonly List<Constraint> _limits;

    // Capacities are solved for in this many MW, which gives a penetration of about 1.
    private readonly double _unit;

    public MixOptimiser(IReadOnlyList<Asset> assets, Moments moments, MixStrategy strategy, double? total)
    {
        _assets = assets;
        _total = total;
        _mean = moments.Mean;
        Require.That(_mean.Maximum() > 0, "No asset has any output.");
        if (total is { } fixedTotal)
            CheckTotal(fixedTotal);

        _covariance = moments.Covariance.MapIndexed((i, j, value) => Heeds(strategy, i, j) ? value : 0);
        _objective = ScaledCovariance() + Ridge * Matrix<double>.Build.DenseIdentity(assets.Count);
        _unit = 1 / _mean.Maximum();
        _limits = Limits();
        Highest = HighestPenetration();
    }

    /// <summary>The highest penetration within the limits; infinite if they set none.</summary>
    public double Highest { get; }

    /// <summary>The penetration of the mix with the least variance of all. Lower ones are dominated by it.</summary>
    public double Lowest => _mean * Vector<double>.Build.DenseOfArray(Solve(0));

    /// <summary>The capacities with the least variance among those that reach at least this penetration.</summary>
    public double[] Solve(double penetration)
    {
        Require.NotNegative(penetration);
        if (penetration > Highest * (1 + Rounding))
        {
            var limit = _total is null ? "the assets' limits" : $"{_total:N0} MW";
            throw new WorkbenchException(
                $"A penetration of {penetration:G4} cannot be reached: {limit} allow at most {Highest:G4}."
            );
        }

        var reachable = Math.Min(penetration, Highest * (1 - Rounding));
        var reach = new Constraint((_mean * _unit).ToArray(), reachable);
        var solution = QuadraticProgram.Solve(_objective, new double[_assets.Count], [.. _limits, reach])
            ?? throw new WorkbenchException($"No mix within the limits reaches a penetration of {penetration:G4}.");
        return [.. solution.X.Zip(_assets, ToMegawatts)];
    }

    /// <summary>The capacities with the highest mean for each unit of standard deviation.</summary>
    public double[] SolveForMaximumRatio()
    {
        double DeviationOverMean(double[] point) => LeastDeviation(penetration: point[0]) / point[0];

        var lowest = Lowest;
        var search = new Powell(DeviationOverMean, [Math.Min(lowest, Highest)], [Highest])
        {
            Precision = 1e-8,
            MaxSweeps = 1,
        };
        var penetration = search.Minimise([lowest]).Point[0];
        return Solve(penetration);
    }

    /// <summary>The capacities with the highest mean among those that vary by no more than this.</summary>
    public double[] SolveForDeviation(double standardDeviation)
    {
        var least = LeastDeviation(penetration: 0);
        Require.That(
            standardDeviation >= least * (1 - Rounding),
            $"No mix of {_total:N0} MW has a standard deviation as low as {standardDeviation:G4}. "
                + $"The least is {least:G4}."
        );

        var low = Lowest;
        var high = Highest;
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (low + high) / 2;
            if (LeastDeviation(middle) <= standardDeviation)
                low = middle;
            else
                high = middle;
        }
        return Solve(low);
    }

    /// <summary>The least standard deviation at a penetration, as this strategy sees it.</summary>
    private double LeastDeviation(double penetration)
    {
        var weights = Vector<double>.Build.DenseOfArray(Solve(penetration));
        var variance = weights * (_covariance * weights);
        return Math.Sqrt(Math.Max(0, variance));
    }

    private double ToMegawatts(double x, Asset asset)
    {
        var megawatts = x < Rounding ? 0 : x * _unit;
        return Math.Clamp(megawatts, asset.MinCapacity, asset.MaxCapacity);
    }

    private void CheckTotal(double total)
    {
        Require.Positive(total, "The total capacity");
        var least = _assets.Sum(asset => asset.MinCapacity);
        var most = _assets.Sum(asset => asset.MaxCapacity);
        var canBeMet = total >= least * (1 - RoundingOfLimits) && total <= most * (1 + RoundingOfLimits);
        if (!canBeMet)
        {
            throw new WorkbenchException(
                $"A total of {total:N0} MW cannot be met: the assets' limits allow {least:N0} to {most:N0} MW."
            );
        }
    }

    /// <summary>Whether a strategy heeds the covariance of two assets.</summary>
    private bool Heeds(MixStrategy strategy, int i, int j) =>
        strategy switch
        {
            MixStrategy.Global => true,
            MixStrategy.Technology => _assets[i].Zone == _assets[j].Zone,
            _ => i == j,
        };

    private Matrix<double> ScaledCovariance()
    {
        var largestVariance = _covariance.Diagonal().Maximum();
        var scaleIfNothingVaries = 1e-4 * Math.Pow(_mean.Maximum(), 2);
        return _covariance / Math.Max(largestVariance, scaleIfNothingVaries);
    }

    private List<Constraint> Limits()
    {
        var limits = new List<Constraint>();
        if (_total is { } total)
        {
            double[] ones = [.. _assets.Select(_ => 1.0)];
            limits.Add(new(ones, total / _unit, IsEquality: true));
        }

        foreach (var (i, asset) in _assets.Index())
        {
            var isFixed = asset.MinCapacity == asset.MaxCapacity;
            limits.Add(new(NormalAlong(i, sign: 1), asset.MinCapacity / _unit, IsEquality: isFixed));
            if (double.IsFinite(asset.MaxCapacity) && asset.MaxCapacity > asset.MinCapacity)
                limits.Add(new(NormalAlong(i, sign: -1), -asset.MaxCapacity / _unit));
        }
        return limits;
    }

    private double[] NormalAlong(int asset, double sign)
    {
        var normal = new double[_assets.Count];
        normal[asset] = sign;
        return normal;
    }

    private double HighestPenetration()
    {
        var bestFirst = Enumerable.Range(0, _assets.Count).Where(i => _mean[i] > 0).OrderByDescending(i => _mean[i]);
        var unplaced = (_total ?? double.PositiveInfinity) - _assets.Sum(asset => asset.MinCapacity);
        var penetration = 0.0;
        foreach (var i in bestFirst)
        {
            var asset = _assets[i];
            var added = Math.Min(unplaced, asset.MaxCapacity - asset.MinCapacity);
            penetration += _mean[i] * (asset.MinCapacity + added);
            if (double.IsFinite(unplaced))
                unplaced -= added;
        }
        return penetration;
    }
}
