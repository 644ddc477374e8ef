namespace Workbench;

/// <summary>Reads the series that an area file describes, from files or from services.</summary>
internal sealed class AreaSeries(
    AreaFile entry,
    AreaInputs inputs,
    AreaServices services,
    CancellationToken cancellationToken
)
{
    private readonly ParsedSeries _parsed = new(inputs);

    public TimeSeries Read(SeriesEntry series, string name) => DataFile.Join(series.Parts.Select(Read)).Named(name);

    /// <summary>The input's columns, added up, in steps of at least an hour.</summary>
    public TimeSeries Read(InputEntry input) =>
        Finished(
            inputs.ServiceOf(input) is null ? _parsed.Get([input], () => FromFiles(input)) : FromService(input),
            input
        );

    /// <summary>
    /// The wind speed from its components in files, taken before any averaging. Null where they are no such pair.
    /// </summary>
    public TimeSeries? Speed(InputEntry eastward, InputEntry northward)
    {
        var areInstants = eastward.Read.Stamp == Stamp.Instant;
        bool IsPlain(InputEntry input) =>
            inputs.ServiceOf(input) is null
            && input is { Plus.Count: 0, WithoutLastStep: false }
            && input.Read.Stamp == eastward.Read.Stamp;
        if (!IsPlain(eastward) || !IsPlain(northward))
            return null;

        TimeSeries AsStored(InputEntry input)
        {
            var options = inputs.Options(input) with { Stamp = areInstants ? Stamp.Start : input.Read.Stamp };
            return DataFile.Join(inputs.Paths(input).Select(path => inputs.Series(path, input.Column, options)));
        }

        TimeSeries Hourly() =>
            AtLeastHourly(WindComponents.Speed(AsStored(eastward), AsStored(northward), areInstants));
        return Finished(_parsed.Get([eastward, northward], Hourly), eastward);
    }

    private static TimeSeries SumOfColumns(InputEntry input, Func<string?, TimeSeries> readColumn)
    {
        var columns = input.SummedColumns().Select(readColumn).Select(AtLeastHourly);
        return columns.Aggregate((sum, column) => sum + column);
    }

    // Hours that start at :30 or :45 UTC, as India's and Nepal's, are shared between the two whole hours they lie in.
    private static TimeSeries AtLeastHourly(TimeSeries series)
    {
        var quarter = TimeSpan.FromMinutes(15);
        var offset = series.Axis.Start.Ticks % TimeAxis.Hour.Ticks;
        if (series.Axis.Step == TimeAxis.Hour && offset != 0 && offset % quarter.Ticks == 0)
            series = series.Resample(quarter);
        return series.Axis.Step < TimeAxis.Hour ? series.Resample(TimeAxis.Hour, minimumCoverage: 0.75) : series;
    }

    private TimeSeries Finished(TimeSeries whole, InputEntry input)
    {
        var series = whole.Between(input.From ?? whole.Axis.Start, input.Until ?? whole.Axis.End);
        var keepsOwnCredit = input.Dataset is null && !entry.Synthetic;
        return series.CreditedTo(keepsOwnCredit ? inputs.WithMakers(series.Provenance) : inputs.Credit(input));
    }

    private TimeSeries FromService(InputEntry input) =>
        SumOfColumns(input, column => services.Series(input, column, cancellationToken));

    private TimeSeries FromFiles(InputEntry input) =>
        FilePart.Join([.. inputs.Paths(input).Select(path => new FilePart(path, FromFile(input, path)))]);

    private TimeSeries FromFile(InputEntry input, string path)
    {
        var options = inputs.Options(input);
        if (input.YearColumns)
            return YearColumns.Read(path, options);

        var series = SumOfColumns(input, column => inputs.Series(path, column, options));
        if (input.StartsAt is { } start)
            series = series.Shift(TimeAxis.Utc(start) - series.Axis.Start);
        return input.WithoutLastStep ? series.Between(series.Axis.Start, series.Axis.End - series.Axis.Step) : series;
    }
}
