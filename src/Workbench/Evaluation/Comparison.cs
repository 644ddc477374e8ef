using System.Collections.Concurrent;

namespace Workbench;

/// <summary>
/// Observations beside one or more modelled series, on the steps that all of them have.
/// <code>
/// ```csharp
/// var germany = Catalog.Open("germany");
/// var simulated = new PvArray { Tilt = 30 }.Simulate(germany.Weather);
/// var comparison = new Comparison(germany.Pv, simulated);
/// var rmse = comparison.Score().Rmse;
/// var figure = comparison.PlotScatter();
/// ```
/// </code>
/// </summary>
public sealed class Comparison
{
    private readonly ConcurrentDictionary<TimeSeries, Score> _scores = new();

    /// <summary>Compares series of one unit and time step. Each model goes by its series' name.</summary>
    public Comparison(TimeSeries observed, params IReadOnlyList<TimeSeries> models)
    {
        Require.That(models.Count > 0, "A comparison needs at least one modelled series.");
        CheckNames(models);
        foreach (var model in models)
            model.Expect(observed.Unit);

        var aligned = TimeSeries.Align([observed, .. models]);
        Observed = aligned[0];
        Models = [.. aligned.Skip(1)];
        Count = Stats.Count(Observed.Data);
        var names = Names.List(aligned.Select(series => $"'{series.Name}'"));
        Require.That(Count > 0, $"There is no step in which {names} all have a value.");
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

    internal string CoverageNote
    {
        get
        {
            var steps = Observed.Axis.Step == TimeAxis.Hour ? "hours" : "steps";
            var years = Names.Years(Observed.Years());
            return $"On {Count:N0} common {steps} in {years}. Unit: {Observed.Unit.Symbol()}.";
        }
    }

    /// <summary>The order of the models, and which of its steps are noise.</summary>
    internal string RankingNote => Models.Count > 1 ? new ModelRanking(this).Note : "";

    /// <summary>The series of the named model, on the common steps.</summary>
    public TimeSeries this[string model] => Model(model);

    /// <summary>The score over all common steps, of the named model or else of the first.</summary>
    public Score Score(string? model = null) => _scores.GetOrAdd(Model(model), ScoreOf);

    /// <summary>The score of each model by its name, in the models' order.</summary>
    public IReadOnlyDictionary<string, Score> ScoreEach() =>
        new OrderedDictionary<string, Score>(
            Models.Select(model => KeyValuePair.Create(model.Name, Score(model.Name)))
        );

    /// <summary>Every score over all common steps, with a row for each model.</summary>
    public Table ScoresByModel()
    {
        static object[] Row(string name, Score score) =>
            [name, score.R, score.R2, score.Mbe, score.Mae, score.Rmse, score.Nmae, score.Nrmse, score.VarianceRatio];

        string[] columns = ["Model", "r", "R²", "MBE", "MAE", "RMSE", "NMAE", "NRMSE", "Variance ratio"];
        var rows = ScoreEach().Select(model => Row(model.Key, model.Value));
        return Tabulate($"Scores for {Observed.Name}", columns, rows).Noted(RankingNote);
    }

    /// <summary>r, MBE, MAE, RMSE and the variance ratio of each model, for each UTC year and overall.</summary>
    public Table Scores()
    {
        var years = Observed.Years();
        var rows = new List<object[]>();
        foreach (var model in Models)
        {
            foreach (var year in years)
                rows.Add(ScoreRow(model, $"{year}", Observed.Axis.Year(year)));
            rows.Add(ScoreRow(model, "Overall", Observed.Axis));
        }

        string[] columns = ["Year", "r", "MBE", "MAE", "RMSE", "Variance ratio", "Steps"];
        return Tabulate($"Scores for {Observed.Name}", columns, rows).Noted(RankingNote);
    }

    /// <summary>The comparison on the steps where <paramref name="mask"/> is above zero, such as the daytime.</summary>
    public Comparison Where(TimeSeries mask) => new(Observed.Where(mask), Models);

    /// <summary>The comparison of some of the models, on the same steps.</summary>
    public Comparison Only(params IEnumerable<string> models) => new(Observed, [.. models.Select(Model)]);

    /// <inheritdoc/>
    public override string ToString() => Scores().ToString();

    internal TimeSeries Model(string? name)
    {
        if (name is null)
            return Modelled;
        if (Models.FirstOrDefault(model => model.Name == name) is { } found)
            return found;

        var names = Names.List(Models.Select(model => model.Name));
        throw new WorkbenchException($"No model is named '{name}'. The comparison has: {names}.");
    }

    /// <summary>A table with a column for the observations and each model, from the same measures of each.</summary>
    internal Table SideBySide(string title, string corner, Func<TimeSeries, IEnumerable<Measure>> measuresOf)
    {
        var columns = All.Select(series => measuresOf(series).ToList()).ToList();
        var rows = new List<object?[]>();
        foreach (var (row, measure) in columns[0].Index())
        {
            var values = columns.Select(column => column[row].Value);
            rows.Add([measure.Name, .. values]);
        }

        return Tabulate(title, [corner, .. All.Select(series => series.Name)], rows);
    }

    internal Table Tabulate(string title, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows) =>
        new(title, columns, rows, Provenance) { Note = CoverageNote };

    private static void CheckNames(IReadOnlyList<TimeSeries> models)
    {
        var repeated = models.GroupBy(model => model.Name).FirstOrDefault(same => same.Count() > 1);
        if (repeated?.Key is { } name)
            throw new WorkbenchException($"Two models are named '{name}'. Rename one with Named.");

        Require.That(
            models.All(model => model.Name != "observed"),
            "A model cannot be named 'observed', which is what tables call the observations."
        );
    }

    // It has the sources of all series, since all of them chose the common steps, but rests on its own model alone.
    private Score ScoreOf(TimeSeries model)
    {
        var score = new Score(model.Data, Observed.Data);
        var ofModel = Observed.Provenance.IsModelled
            ? model.Provenance
            : model.Provenance.ScoredAs(score.AsSkillOf(model.Name));
        return score with { Provenance = Provenance.Of(new(Provenance.Sources), Observed.Provenance, ofModel) };
    }

    private object[] ScoreRow(TimeSeries model, string periodName, TimeAxis period)
    {
        var label = Models.Count > 1 ? $"{model.Name}, {periodName}" : periodName;
        var score = new Score(model.Span(period), Observed.Span(period));
        return [label, score.R, score.Mbe, score.Mae, score.Rmse, score.VarianceRatio, score.Count];
    }
}

/// <summary>One named figure of a series, which becomes a cell of <see cref="Comparison.SideBySide"/>.</summary>
internal readonly record struct Measure(string Name, object? Value);
