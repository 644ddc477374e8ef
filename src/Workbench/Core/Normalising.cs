namespace Workbench;

/// <summary>Between MW and the shapes that models learn: capacity factors, and load over its yearly mean.</summary>
public static class Normalising
{
    // Own consumption and brief overload move real meters a little beyond 0 and 1.
    private const double Slack = 0.05;

    /// <summary>Output in MW over the capacity in the middle of each step.</summary>
    /// <remarks>
    /// Values up to 0.05 outside 0 to 1 are clipped, and those further out become missing. If more than 1 % are further out,
    /// the capacity or the unit is wrong, and that is an error.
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
                outside.Add(i);
            data[i] = factor is < -Slack or > 1 + Slack ? double.NaN : Math.Clamp(factor, 0, 1);
        }
        if (outside.Count > 0.01 * Stats.Count(output.Data))
        {
            throw new WorkbenchException(
                $"'{output.Name}' is negative or above its capacity in {outside.Count} steps, first at {Names.Time(output.Axis[outside[0]])}: "
                    + $"{output[outside[0]]:G5} MW of {capacity.At(output.Axis.Middle(outside[0])):G5} MW. Check the capacity and both units."
            );
        }

        return new(
            data,
            output.Name,
            output.Axis,
            Unit.CapacityFactor,
            Provenance.Of(output.Provenance, capacity.Provenance)
        );
    }

    /// <summary>A capacity factor times a capacity, or a normalised load times a mean load, both in MW.</summary>
    public static TimeSeries ToMegawatts(this TimeSeries shape, double megawatts)
    {
        Require.NotNegative(megawatts);
        if (shape.Unit != Unit.Ratio)
            shape.Expect(Unit.CapacityFactor);
        return shape.Map(value => value * megawatts, Unit.Megawatt);
    }

    /// <summary>Each value over the mean of its UTC year, which takes growth out of a load series.</summary>
    /// <param name="series">The series.</param>
    /// <param name="minimumCoverage">Years with a smaller share of values become missing, since one season's mean is not the year's.</param>
    public static TimeSeries OverYearlyMean(this TimeSeries series, double minimumCoverage = 0.5)
    {
        var kept = series.InYears(series.Years(minimumCoverage));
        var means = kept.ByYear()
            .ToDictionary(
                year => year.Key,
                year => Require.Positive(year.Value.Mean(), $"The mean of '{series.Name}' in {year.Key}")
            );
        return kept.With(
            [.. kept.Data.Select((value, i) => value / means.GetValueOrDefault(kept.Axis[i].Year, double.NaN))],
            Unit.Ratio
        );
    }
}
