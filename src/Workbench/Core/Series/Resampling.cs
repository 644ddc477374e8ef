namespace Workbench;

/// <summary>Changes of time step, and the filling of gaps.</summary>
public static class Resampling
{
    /// <summary>
    /// The series in longer steps, as means, or in shorter ones, by repeating each value. Both keep the energy.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="step">
    /// A whole multiple or a whole part of the series' step. Longer steps are counted from midnight UTC.
    /// </param>
    /// <param name="minimumCoverage">
    /// The share of a longer step that must have values; below it the mean is missing.
    /// </param>
    public static TimeSeries Resample(this TimeSeries series, TimeSpan step, double minimumCoverage = 1)
    {
        Require.Between(minimumCoverage, 0, 1);
        var axis = AxisFor(series.Axis, step);
        if (axis == series.Axis)
            return series;

        var data = step < series.Axis.Step ? Repeated(series, axis) : Averaged(series, axis, minimumCoverage);
        return new(data, series.Name, axis, series.Unit, series.Provenance);
    }

    /// <summary>
    /// Bridges each gap of at most <paramref name="longest"/> steps with a straight line. Gaps at either end stay.
    /// </summary>
    public static TimeSeries FillGaps(this TimeSeries series, int longest)
    {
        Require.NotNegative(longest);
        var data = (double[])series.Data.Clone();
        var before = -1;
        for (var after = 0; after < data.Length; after++)
        {
            if (double.IsNaN(data[after]))
                continue;
            var gap = after - before - 1;
            if (before >= 0 && gap <= longest)
                Bridge(data, before, after);
            before = after;
        }

        return series.With(data);
    }

    /// <summary>
    /// The series where it has a value, and another of the same unit and step elsewhere. The result spans both.
    /// </summary>
    public static TimeSeries FillFrom(this TimeSeries series, TimeSeries other)
    {
        other.Expect(series.Unit);
        var axis = series.Axis.Union(other.Axis);
        var own = series.On(axis).Data;
        var fillers = other.On(axis).Data;
        var data = own.Zip(fillers, (value, filler) => double.IsNaN(value) ? filler : value);
        return new(series.Name, axis, data, series.Unit, Provenance.Of(series.Provenance, other.Provenance));
    }

    internal static TimeAxis AxisFor(TimeAxis axis, TimeSpan step)
    {
        Require.Positive(step.TotalSeconds, "The step in seconds");
        if (step == axis.Step)
            return axis;
        if (axis.Step.Ticks % step.Ticks == 0)
        {
            var parts = checked((int)(axis.Step.Ticks / step.Ticks));
            return new(axis.Start, step, checked(axis.Count * parts));
        }

        Require.That(
            step.Ticks % axis.Step.Ticks == 0,
            $"Steps of {Names.Duration(axis.Step)} do not fit into steps of {Names.Duration(step)}. "
                + "Choose a whole multiple or a whole part."
        );
        var start = axis.Start.AddTicks(-(axis.Start.Ticks % step.Ticks));
        var stepsRoundedUp = ((axis.End - start).Ticks + step.Ticks - 1) / step.Ticks;
        return new(start, step, (int)stepsRoundedUp);
    }

    private static double[] Repeated(TimeSeries series, TimeAxis finer)
    {
        var parts = (int)(series.Axis.Step.Ticks / finer.Step.Ticks);
        var data = new double[finer.Count];
        for (var i = 0; i < data.Length; i++)
            data[i] = series[i / parts];
        return data;
    }

    private static double[] Averaged(TimeSeries series, TimeAxis coarser, double minimumCoverage)
    {
        var parts = (int)(coarser.Step.Ticks / series.Axis.Step.Ticks);
        var paddedAxis = new TimeAxis(coarser.Start, series.Axis.Step, coarser.Count * parts);
        var padded = series.On(paddedAxis).Data;
        var data = new double[coarser.Count];
        for (var i = 0; i < data.Length; i++)
        {
            var values = padded.AsSpan(i * parts, parts);
            var isCovered = Stats.Count(values) >= minimumCoverage * parts;
            data[i] = isCovered ? Stats.Mean(values) : double.NaN;
        }

        return data;
    }

    private static void Bridge(double[] data, int before, int after)
    {
        for (var i = before + 1; i < after; i++)
        {
            var share = (i - before) / (double)(after - before);
            data[i] = double.Lerp(data[before], data[after], share);
        }
    }
}
