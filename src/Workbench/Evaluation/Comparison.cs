namespace Workbench;

/// <summary>Observations beside one or more modelled series, on the steps that all of them have.</summary>
public sealed class Comparison
{
    /// <summary>Compares series of one unit and time step. Each model goes by its series' name.</summary>
    public Comparison(TimeSeries observed, params IReadOnlyList<TimeSeries> models)
    {
        Require.That(models.Count > 0, "A comparison needs at least one modelled series.");
        if (models.CountBy(model => model.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new WorkbenchException($"Two models are named '{twice}'. Rename one with Named.");
        Require.That(
            models.All(model => model.Name != "observed"),
            "A model cannot be named 'observed', which is what tables call the observations."
        );
        var aligned = TimeSeries.Align([observed, .. models.Select(model => model.Expect(observed.Unit))]);
        (Observed, Models, Count) = (aligned[0], [.. aligned.Skip(1)], Stats.Count(aligned[0].Data));
        Require.That(
            Count > 0,
            $"There is no step in which {Names.List(aligned.Select(series => $"'{series.Name}'"))} all have a value."
        );
        Provenance = Provenance.Of(aligned.Select(series => series.Provenance));
    }

    /// <summary>The observations, on the common steps.</summary>
    public TimeSeries Observed { get; }

    /// <summary>The modelled series, on the common steps.</summary>
    public IReadOnlyList<TimeSeries> Models { get; }

    /// <summary>The first modelled series: after a cross-validation, the out-of-sample predictions.</summary>
    public TimeSeries Modelled => Models[0];

    /// <summary>The number of common steps.</summary>
    public int Count { get; }

    /// <summary>The sources behind all series.</summary>
    public Provenance Provenance { get; }

    /// <summary>The observations, named so, and then the models.</summary>
    internal IReadOnlyList<TimeSeries> All => [Observed.Named("observed"), .. Models];

    internal string CoverageNote =>
        $"On {Count:N0} common {(Observed.Axis.Step == TimeAxis.Hour ? "hours" : "steps")} in {Names.Years(Observed.Years())}. Unit: {Observed.Unit.Symbol()}.";

    /// <summary>The score over all common steps, of the named model or else of the first.</summary>
    public Score Score(string? model = null) => new(Model(model).Data, Observed.Data) { Provenance = Provenance };

    /// <summary>r, MBE, MAE, RMSE and the variance ratio of each model, for each UTC year and overall.</summary>
    public Table Scores()
    {
        (string Name, TimeAxis Axis)[] periods =
        [
            .. Observed.Years().Select(year => ($"{year}", Observed.Axis.Year(year))),
            ("Overall", Observed.Axis),
        ];
        var rows =
            from model in Models
            from period in periods
            let score = new Score(model.Span(period.Axis), Observed.Span(period.Axis))
            select new object[]
            {
                Models.Count > 1 ? $"{model.Name}, {period.Name}" : period.Name,
                score.R,
                score.Mbe,
                score.Mae,
                score.Rmse,
                score.VarianceRatio,
                score.Count,
            };
        return Tabulate(
            $"Scores for {Observed.Name}",
            ["Year", "r", "MBE", "MAE", "RMSE", "Variance ratio", "Steps"],
            rows
        );
    }

    /// <summary>The comparison on the steps where <paramref name="mask"/> is above zero, such as the daytime.</summary>
    public Comparison Where(TimeSeries mask) => new(Observed.Where(mask), Models);

    /// <inheritdoc/>
    public override string ToString() => Scores().ToString();

    internal TimeSeries Model(string? name) =>
        name is null
            ? Modelled
            : Models.FirstOrDefault(model => model.Name == name)
                ?? throw new WorkbenchException(
                    $"No model is named '{name}'. The comparison has: {Names.List(Models.Select(model => model.Name))}."
                );

    /// <summary>A table with a column for the observations and each model, from one list of named values for each.</summary>
    internal Table SideBySide(
        string title,
        string corner,
        Func<TimeSeries, IEnumerable<(string Name, object? Value)>> values
    )
    {
        var columns = All.Select(series => values(series).ToList()).ToList();
        return Tabulate(
            title,
            [corner, .. All.Select(series => series.Name)],
            columns[0].Select((entry, row) => columns.Select(column => column[row].Value).Prepend(entry.Name))
        );
    }

    internal Table Tabulate(string title, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows) =>
        new(title, columns, rows, Provenance) { Note = CoverageNote };
}
