using MathNet.Numerics.LinearAlgebra;
using Correlation = MathNet.Numerics.Statistics.Correlation;

namespace Workbench;

/// <summary>
/// How hourly wind speeds scatter around their daily mean: a multivariate Weibull distribution (Tantet et al. 2019,
/// Appendix A.3.1).
/// </summary>
/// <remarks>
/// Sites are correlated through a normal distribution that is mapped to each site's Weibull one. Hours are independent
/// of each other.
/// </remarks>
public sealed class IntradayWind
{
    private const int HoursInDay = 24;

    private readonly SiteStatistics? _fitted;

    /// <summary>
    /// One Weibull shape for all sites, and a correlation that falls as exp(−distance / length), with the length in km.
    /// </summary>
    public IntradayWind(double shape, double correlationLength)
    {
        Shape = Require.Between(shape, UnitWeibull.LowestShape, UnitWeibull.HighestShape);
        CorrelationLength = Require.NotNegative(correlationLength);
    }

    private IntradayWind(SiteStatistics fitted, double correlationLength, Provenance provenance)
        : this(fitted.Shapes.Average(), correlationLength)
    {
        _fitted = fitted;
        Provenance = provenance;
    }

    /// <summary>
    /// The Weibull shape; after a fit, the mean over the sites. The larger it is, the steadier the wind.
    /// </summary>
    public double Shape { get; }

    /// <summary>The distance in km at which the correlation has fallen to 1/e.</summary>
    public double CorrelationLength { get; }

    internal Provenance Provenance { get; } = Provenance.None;

    /// <summary>
    /// Fits the hourly speeds at a height, over their daily means. On the same sites the fit keeps each shape and
    /// correlation, and elsewhere the two summaries.
    /// </summary>
    public static IntradayWind Fit(Weather hourly, int height)
    {
        Require.That(
            hourly.Axis.Step == TimeAxis.Hour && hourly.Axis.Count >= 10 * HoursInDay,
            $"The fit needs ten days or more of hourly weather, and this runs from {hourly.Axis}."
        );
        var ratios = SpeedsOverDailyMeans(hourly, height);

        // A day's own mean takes up one of its 24 degrees of freedom.
        var variances = ratios.Select(site => Stats.Variance(site) * HoursInDay / (HoursInDay - 1));
        var shapes = variances.Select(UnitWeibull.ShapeFor).ToArray();
        var correlations = Correlation.PearsonMatrix(ratios.Zip(shapes, UnitWeibull.ToNormal));
        var length = FitCorrelationLength(hourly.Sites, correlations);
        return new(new SiteStatistics(hourly.Sites, shapes, correlations), length, hourly.Provenance);
    }

    /// <inheritdoc/>
    public override string ToString() => $"Weibull shape {Shape:0.00}, correlation length {CorrelationLength:0} km";

    /// <summary>For each site, draws of the speed over its daily mean.</summary>
    internal float[][] Draw(SiteSet sites, int count, Rng random)
    {
        var statistics = StatisticsAt(sites);
        var root = SquareRoot(statistics.Correlations);
        var independent = Matrix<double>.Build.Dense(sites.Count, count, (_, _) => random.Normal());
        var correlated = root * independent;
        return [.. statistics.Shapes.Select((shape, site) => UnitWeibull.FromNormal(correlated.Row(site), shape))];
    }

    private SiteStatistics StatisticsAt(SiteSet sites)
    {
        if (_fitted is not null && _fitted.Sites.SequenceEqual(sites))
            return _fitted;
        var shapes = Enumerable.Repeat(Shape, sites.Count).ToArray();
        var correlations = CorrelationsAt(Distances(sites), Math.Max(CorrelationLength, 1e-9));
        return new(sites, shapes, correlations);
    }

    /// <summary>For each site, the hours of those whole days that have wind at every site.</summary>
    private static double[][] SpeedsOverDailyMeans(Weather hourly, int height)
    {
        var firstMidnight = (HoursInDay - hourly.Axis.Start.Hour) % HoursInDay;
        var daysBySite = Array.ConvertAll(hourly.Field(WeatherVariable.WindSpeed(height)), WholeDays);
        var usable = Enumerable.Range(0, daysBySite[0].Length).Where(HasWindEverywhere).ToList();
        Require.That(usable.Count >= 5, $"Only {usable.Count} days have wind in every hour at every site.");
        return Array.ConvertAll(daysBySite, UsableRatios);

        float[][] WholeDays(float[] speeds) =>
            [.. speeds.Skip(firstMidnight).Chunk(HoursInDay).Where(day => day.Length == HoursInDay)];

        bool HasWindEverywhere(int day) => daysBySite.All(days => days[day].Average() > 0);

        double[] UsableRatios(float[][] days) => [.. usable.SelectMany(day => OverTheirMean(days[day]))];
    }

    private static IEnumerable<double> OverTheirMean(float[] speeds)
    {
        var mean = speeds.Average();
        return speeds.Select(speed => (double)speed / mean);
    }

    private static double FitCorrelationLength(SiteSet sites, Matrix<double> correlations)
    {
        var distances = Distances(sites);
        var search = new Powell(point => Misfit(length: point[0]), low: [1], high: [3000]);
        return search.Minimise(start: [150]).Point[0];

        double Misfit(double length) => (CorrelationsAt(distances, length) - correlations).FrobeniusNorm();
    }

    private static Matrix<double> CorrelationsAt(Matrix<double> distances, double length) =>
        (-distances / length).PointwiseExp();

    private static Matrix<double> Distances(SiteSet sites)
    {
        return Matrix<double>.Build.Dense(sites.Count, sites.Count, Between);

        // Measuring each pair from the same end keeps the matrix exactly symmetric.
        double Between(int i, int j)
        {
            var from = sites[Math.Min(i, j)];
            var to = sites[Math.Max(i, j)];
            return from.KilometresTo(to.Latitude, to.Longitude);
        }
    }

    /// <summary>A matrix that gives independent normal draws these correlations.</summary>
    private static Matrix<double> SquareRoot(Matrix<double> correlations)
    {
        var eigen = correlations.Evd(Symmetricity.Symmetric);
        var scales = eigen.EigenValues.Real().PointwiseMaximum(0).PointwiseSqrt();
        return eigen.EigenVectors * Matrix<double>.Build.DenseOfDiagonalVector(scales);
    }

    /// <summary>The Weibull shape of each site, and the correlation of each pair.</summary>
    private sealed record SiteStatistics(SiteSet Sites, double[] Shapes, Matrix<double> Correlations);
}
