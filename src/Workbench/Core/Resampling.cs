namespace Workbench;

/// <summary>Changes of time step, and the filling of gaps.</summary>
public static class Resampling
{
    /// <summary>The series in longer steps, as means, or in shorter ones, by repeating each value. Both keep the energy.</summary>
    /// <param name="series">The series.</param>
    /// <param name="step">A whole multiple or a whole part of the series' step. Longer steps are counted from midnight UTC.</param>
    /// <param name="minimumCoverage">The share of a longer step that must have values; below it the mean is missing.</param>
    public static TimeSeries Resample(this TimeSeries series, TimeSpan step, double minimumCoverage = 1)
    {
        Require.Between(minimumCoverage, 0, 1);
        var (from, to) = (series.Axis, AxisFor(series.Axis, step));
        if (to == from)
            return series;
        var data = new double[to.Count];
        if (step < from.Step)
        {
            var parts = (int)(from.Step.Ticks / step.Ticks);
            for (var i = 0; i < data.Length; i++)
                data[i] = series[i / parts];
        }
        else
        {
            var parts = (int)(step.Ticks / from.Step.Ticks);
            var padded = series.On(new(to.Start, from.Step, to.Count * parts)).Data;
            for (var i = 0; i < data.Length; i++)
            {
                var values = padded.AsSpan(i * parts, parts);
                data[i] = Stats.Count(values) >= minimumCoverage * parts ? Stats.Mean(values) : double.NaN;
            }
        }
        return new(data, series.Name, to, series.Unit, series.Provenance);
    }

    /// <summary>Bridges each gap of at most <paramref name="longest"/> steps with a straight line. Gaps at either end stay.</summary>
    public static TimeSeries FillGaps(this TimeSeries series, int longest)
    {
        Require.NotNegative(longest);
        var data = (double[])series.Data.Clone();
        var before = -1;
        for (var after = 0; after < data.Length; after++)
        {
            if (double.IsNaN(data[after]))
                continue;
            if (before >= 0 && after - before - 1 <= longest)
            {
                for (var i = before + 1; i < after; i++)
                    data[i] = double.Lerp(data[before], data[after], (i - before) / (double)(after - before));
            }

            before = after;
        }
        return series.With(data);
    }

    /// <summary>The series where it has a value, and another of the same unit and step elsewhere. The result spans both.</summary>
    public static TimeSeries FillFrom(this TimeSeries series, TimeSeries other)
    {
        var axis = series.Axis.Union(other.Expect(series.Unit).Axis);
        var data = series.On(axis).Data.Zip(other.On(axis).Data, (own, filler) => double.IsNaN(own) ? filler : own);
        return new(series.Name, axis, data, series.Unit, Provenance.Of(series.Provenance, other.Provenance));
    }

    internal static TimeAxis AxisFor(TimeAxis axis, TimeSpan step)
    {
        Require.Positive(step.TotalSeconds, "The step in seconds");
        if (step == axis.Step)
            return axis;
        if (axis.Step.Ticks % step.Ticks == 0)
            return new(axis.Start, step, checked(axis.Count * (int)(axis.Step.Ticks / step.Ticks)));
        Require.That(
            step.Ticks % axis.Step.Ticks == 0,
            $"Steps of {Names.Duration(axis.Step)} do not fit into steps of {Names.Duration(step)}. Choose a whole multiple or a whole part."
        );
        var start = axis.Start.AddTicks(-(axis.Start.Ticks % step.Ticks));
        return new(start, step, (int)(((axis.End - start).Ticks + step.Ticks - 1) / step.Ticks));
    }
}
