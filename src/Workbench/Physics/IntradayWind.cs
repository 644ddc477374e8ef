using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>How hourly wind speeds scatter around their daily mean: a multivariate Weibull distribution (Tantet et al. 2019, Appendix A.3.1).</summary>
/// <remarks>Sites are correlated through a normal distribution that is mapped to each site's Weibull one. Hours are independent of each other.</remarks>
public sealed class IntradayWind
{
    private readonly (SiteSet Sites, double[] Shapes, Matrix<double> Correlations)? _fitted;

    /// <summary>One Weibull shape for all sites, and a correlation that falls as exp(−distance / length), with the length in km.</summary>
    public IntradayWind(double shape, double correlationLength) =>
        (Shape, CorrelationLength) = (Require.Between(shape, 0.5, 100), Require.NotNegative(correlationLength));

    private IntradayWind(
        double length,
        SiteSet sites,
        double[] shapes,
        Matrix<double> correlations,
        Provenance provenance
    )
        : this(shapes.Average(), length) => (_fitted, Provenance) = ((sites, shapes, correlations), provenance);

    /// <summary>The Weibull shape; after a fit, the mean over the sites. The larger it is, the steadier the wind.</summary>
    public double Shape { get; }

    /// <summary>The distance in km at which the correlation has fallen to 1/e.</summary>
    public double CorrelationLength { get; }

    internal Provenance Provenance { get; } = Provenance.None;

    /// <summary>Fits the hourly speeds at a height, over their daily means. On the same sites the fit keeps each shape and correlation, and elsewhere the two summaries.</summary>
    public static IntradayWind Fit(Weather hourly, int height)
    {
        Require.That(
            hourly.Axis.Step == TimeAxis.Hour && hourly.Axis.Count >= 240,
            $"The fit needs ten days or more of hourly weather, and this runs from {hourly.Axis}."
        );
        var first = (24 - hourly.Axis.Start.Hour) % 24;
        var days = hourly
            .Field(WeatherVariable.WindSpeed(height))
            .Select(speeds => speeds.Skip(first).Chunk(24).Where(day => day.Length == 24).ToArray())
            .ToArray();
        var usable = Enumerable
            .Range(0, days[0].Length)
            .Where(day => days.All(site => site[day].Average() > 0))
            .ToList();
        Require.That(usable.Count >= 5, $"Only {usable.Count} days have wind in every hour at every site.");
        double[][] ratios =
        [
            .. days.Select(site =>
                usable
                    .Select(day => (Speeds: site[day], Mean: site[day].Average()))
                    .SelectMany(day => day.Speeds.Select(speed => (double)speed / day.Mean))
                    .ToArray()
            ),
        ];

        // A day's own mean takes up one of its 24 degrees of freedom.
        var shapes = Array.ConvertAll(ratios, site => ShapeFor(Stats.Variance(site) * 24 / 23));
        var correlations = MathNet.Numerics.Statistics.Correlation.PearsonMatrix(
            ratios.Zip(shapes, (site, shape) =>
                Array.ConvertAll(site, ratio =>
                    Normal.InvCDF(
                        0,
                        1,
                        Math.Clamp(
                            1 - Math.Exp(-Math.Pow(ratio * SpecialFunctions.Gamma(1 + 1 / shape), shape)),
                            1e-4,
                            1 - 1e-4
                        )
                    )
                )
            )
        );
        var distances = Distances(hourly.Sites);
        var length = new Powell(x => ((-distances / x[0]).PointwiseExp() - correlations).FrobeniusNorm(), [1], [3000])
            .Minimise([150])
            .Point[0];
        return new(length, hourly.Sites, shapes, correlations, hourly.Provenance);
    }

    /// <inheritdoc/>
    public override string ToString() => $"Weibull shape {Shape:0.00}, correlation length {CorrelationLength:0} km";

    /// <summary>For each site, draws of the speed over its daily mean.</summary>
    internal float[][] Draw(SiteSet sites, int count, Rng random)
    {
        var (shapes, correlations) =
            _fitted is var (own, ownShapes, ownCorrelations) && own.SequenceEqual(sites)
                ? (ownShapes, ownCorrelations)
                : (
                    [.. sites.Select(_ => Shape)],
                    (-Distances(sites) / Math.Max(CorrelationLength, 1e-9)).PointwiseExp()
                );
        var eigen = correlations.Evd(Symmetricity.Symmetric);
        var root =
            eigen.EigenVectors
            * Matrix<double>.Build.DenseOfDiagonalVector(eigen.EigenValues.Real().PointwiseMaximum(0).PointwiseSqrt());
        var normals = root * Matrix<double>.Build.Dense(sites.Count, count, (_, _) => random.Normal());
        return
        [
            .. shapes.Select(
                (shape, site) =>
                {
                    var scale = 1 / SpecialFunctions.Gamma(1 + 1 / shape);
                    return normals
                        .Row(site)
                        .Select(z =>
                            (float)(scale * Math.Pow(-Math.Log(SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2), 1 / shape))
                        )
                        .ToArray();
                }
            ),
        ];
    }

    private static Matrix<double> Distances(SiteSet sites) =>
        Matrix<double>.Build.Dense(sites.Count, sites.Count, (i, j) =>
            sites[Math.Min(i, j)].KilometresTo(sites[Math.Max(i, j)].Latitude, sites[Math.Max(i, j)].Longitude)
        );

    // The shape whose distribution has this variance at a mean of 1.
    private static double ShapeFor(double variance) =>
        variance < 2e-4
            ? 100
            : FindRoots.OfFunction(
                shape =>
                    SpecialFunctions.Gamma(1 + 2 / shape) / Math.Pow(SpecialFunctions.Gamma(1 + 1 / shape), 2)
                    - 1
                    - Math.Min(variance, 4.9),
                0.5,
                100
            );
}
