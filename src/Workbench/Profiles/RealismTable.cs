namespace Workbench;

/// <summary>Holds a best estimate and samples against the observations, in what a planner's results depend on.</summary>
internal static class RealismTable
{
    private const double HoursInYear = 8766;

    public static Table Of(
        string area,
        ProfileSet observed,
        ProfileSet estimated,
        IReadOnlyList<ProfileSet> samples,
        CancellationToken cancellationToken
    )
    {
        object?[] Row(YearMeasure measure, CancellationToken _)
        {
            var truth = measure.Of(observed);
            var ofEstimate = measure.Of(estimated);
            var ofSamples = samples.Average(measure.Of);
            return [measure.Name, truth, ofEstimate, ofSamples, Ratio(ofEstimate, truth), Ratio(ofSamples, truth)];
        }

        YearMeasure[] measures = [.. OfWind(observed), .. OfResidualLoad(observed), .. observed.Select(SteepRamp)];
        var rows = Work.Map("Counting extremes", measures, Row, cancellationToken);

        string[] columns =
        [
            "Measure",
            "Observed",
            "Best estimate",
            "Samples",
            "Best estimate / observed",
            "Samples / observed",
        ];
        var sources = Provenance.Of(estimated.Select(series => series.Provenance));
        return new($"Extremes in the observed hours of {area}", columns, rows, sources)
        {
            Note =
                $"The mean of {samples.Count} samples, none of which drew on the year that it is of. Quantiles are the "
                + "observed ones. In the residual load, wind and PV give 60 and 30 % of the load's energy. "
                + "A drought is the longest time in which the output averages under half of its mean.",
        };
    }

    private static double? Ratio(double modelled, double observed) => observed == 0 ? null : modelled / observed;

    private static double PerYear(TimeSeries series, Func<double, double> amount) =>
        HoursInYear * series.Map(amount).Mean();

    private static IEnumerable<YearMeasure> OfWind(ProfileSet observed)
    {
        if (!observed.Has("wind"))
            yield break;

        var calm = observed.Wind.Quantile(0.02);
        var light = observed.Wind.Quantile(0.1);
        var half = observed.Wind.Mean() / 2;

        yield return new("Wind below its 2 % quantile (h a year)", set =>
            PerYear(set.Wind, value => value < calm ? 1 : 0)
        );
        yield return new("The year's longest run of wind below its 10 % quantile (h)", set =>
            MeanLongest(set.Wind, year => Droughts.Unbroken(year, light))
        );
        yield return new("The year's longest wind drought (h)", set =>
            MeanLongest(set.Wind, year => Droughts.MovingMean(year, half))
        );
        yield return new("Wind's correlation with that of a day before", set =>
            new Comparison(set.Wind, set.Wind.Shift(TimeSpan.FromDays(1))).Score().R
        );
    }

    private static double MeanLongest(TimeSeries series, Func<TimeSeries, Droughts> find) =>
        series
            .Years(minimumCoverage: 0.5)
            .Average(year => find(series.InYears(year).FillGaps(longest: 3)).LongestHours);

    private static IEnumerable<YearMeasure> OfResidualLoad(ProfileSet observed)
    {
        if (
            !observed.Has("load")
            || observed.Where(series => series.Name != "wind-offshore").CommonYears(0.5).Count == 0
        )
        {
            yield break;
        }

        var (wind, pv) = observed.YardstickFleet();
        foreach (var probability in (double[])[0.99, 0.998])
        {
            var limit = observed.ResidualLoad(wind, pv).Quantile(probability);
            yield return new($"Residual load above its {100 * probability:0.#} % quantile (GWh a year)", set =>
                PerYear(set.ResidualLoad(wind, pv), value => Math.Max(0, value - limit)) / 1000
            );
        }
    }

    private static YearMeasure SteepRamp(TimeSeries series) =>
        new($"Ramp of {series.Name}, 99 % quantile ({series.Unit.Symbol()})", set =>
            set[series.Name].Ramps().Abs().Quantile(0.99)
        );
}
