namespace Workbench;

/// <summary>Between MW and the shapes that models learn: capacity factors, and load over its yearly mean.</summary>
public static class Normalising
{
    // Own consumption and brief overload move real meters a little beyond 0 and 1.
    private const double Slack = 0.05;
    private const double LargestShareOutside = 0.01;

    /// <summary>Output in MW over the capacity in the middle of each step.</summary>
    /// <remarks>
    /// Values up to 0.05 outside 0 to 1 are clipped, and those further out become missing. If more than 1 % are
    /// further out, the capacity or the unit is wrong, and that is an error.
    /// </remarks>
    public static TimeSeries ToCapacityFactor(this TimeSeries output, Capacity capacity)
    {
        output.Expect(Unit.Megawatt);
        var data = new double[output.Axis.Count];
        var outside = new List<int>();
        for (var i = 0; i < data.Length; i++)
        {
            var factor = output[i] / capacity.At(output.Axis.Middle(i));
            if (factor is < -Slack or > 1 + Slack)
            {
                outside.Add(i);
                data[i] = double.NaN;
            }
            else
            {
                data[i] = Math.Clamp(factor, 0, 1);
            }
        }

        if (outside.Count > LargestShareOutside * Stats.Count(output.Data))
        {
            var first = outside[0];
            var installed = capacity.At(output.Axis.Middle(first));
            throw new WorkbenchException(
                $"'{output.Name}' is negative or above its capacity in {outside.Count} steps, "
                    + $"first at {Names.Time(output.Axis[first])}: {output[first]:G5} MW of {installed:G5} MW. "
                    + "Check the capacity and both units."
            );
        }

        var provenance = Provenance.Of(output.Provenance, capacity.Provenance);
        return new(data, output.Name, output.Axis, Unit.CapacityFactor, provenance);
    }

    /// <summary>Output over the capacity of its time, with no check and no clipping: it may pass 1 or 0.</summary>
    /// <remarks>
    /// It is missing where nothing is installed. For observations, prefer <see cref="ToCapacityFactor"/>.
    /// </remarks>
    public static TimeSeries Per(this TimeSeries output, Capacity capacity)
    {
        var ratio = output.Expect(Unit.Megawatt) / capacity.On(output.Axis);
        return ratio.With(ratio.Data, Unit.CapacityFactor);
    }

    /// <summary>Each value over the highest.</summary>
    public static TimeSeries OverPeak(this TimeSeries series)
    {
        var peak = Require.Positive(series.Quantile(1), $"The peak of '{series.Name}'");
        return series.Map(value => value / peak, Unit.Ratio);
    }

    /// <summary>A capacity factor times a capacity, or a normalised load times a mean load, both in MW.</summary>
    public static TimeSeries ToMegawatts(this TimeSeries shape, double megawatts)
    {
        Require.NotNegative(megawatts);
        if (shape.Unit != Unit.Ratio)
            shape.Expect(Unit.CapacityFactor);
        return shape.Map(value => value * megawatts, Unit.Megawatt);
    }

    /// <summary>A capacity factor times the capacity of its time. It undoes <see cref="Per"/>.</summary>
    public static TimeSeries ToMegawatts(this TimeSeries capacityFactor, Capacity capacity)
    {
        var installed = capacity.On(capacityFactor.Expect(Unit.CapacityFactor).Axis);
        return capacityFactor.Combine(installed, (factor, megawatts) => factor * megawatts, Unit.Megawatt);
    }

    /// <summary>Each value over the mean of its UTC year, which takes growth out of a load series.</summary>
    /// <param name="series">The series.</param>
    /// <param name="minimumCoverage">
    /// Years with a smaller share of values become missing, since one season's mean is not the year's.
    /// </param>
    public static TimeSeries OverYearlyMean(this TimeSeries series, double minimumCoverage = 0.5)
    {
        var kept = series.InYears(series.Years(minimumCoverage));
        if (kept.Years().Except(kept.Years(SeriesStatistics.MostOfYear)).ToList() is [_, ..] partial)
        {
            Work.NotifyOnce(
                $"'{series.Name}' covers only part of {Names.Years(partial)}, whose mean stands for the year's. "
                    + "A season's mean can be 5 % off. Pass minimumCoverage: 0.9 to leave such years out."
            );
        }

        var means = new Dictionary<int, double>();
        foreach (var (year, part) in kept.ByYear())
            means[year] = Require.Positive(part.Mean(), $"The mean of '{series.Name}' in {year}");

        var ratios = new double[kept.Axis.Count];
        for (var i = 0; i < ratios.Length; i++)
            ratios[i] = kept[i] / means.GetValueOrDefault(kept.Axis[i].Year, double.NaN);
        return kept.With(ratios, Unit.Ratio);
    }
}
