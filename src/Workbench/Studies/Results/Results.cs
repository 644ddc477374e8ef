using System.Text.Json;

namespace Workbench;

/// <summary>
/// What a study found, beside what its paper published and claims. Any number of them add to the run under way, which
/// saves every addition at once.
/// </summary>
public sealed partial class Results
{
    private readonly Dictionary<string, double> _latest = [];
    private readonly Dictionary<string, TimeSeries> _series = [];
    private readonly List<Paper> _cited = [];
    private readonly Area? _area;
    private readonly Run? _run = Run.Current;

    /// <summary>Starts results that belong to no one area, such as those of a comparison of countries.</summary>
    public Results() { }

    /// <summary>Starts the results for an area.</summary>
    /// <param name="area">The data behind them.</param>
    /// <param name="paper">
    /// The name of a file in <c>data/published</c>, or the path of one like it. Without it, every result is new.
    /// </param>
    public Results(Area area, string? paper = null)
    {
        _area = area;
        if (paper is not null)
        {
            Paper = Paper.Read(paper);
            Keep(findings => findings.Reproduce(Paper, Basis.Of(area, Provenance.None)));
        }
        Keep(findings => findings.Credit(area.Provenance));
    }

    internal Paper Paper { get; } = Paper.None;

    /// <summary>What was added here, without the rest of the run's.</summary>
    internal Findings Findings { get; } = new();

    private string AreaName => _area?.Name ?? "";

    /// <summary>The value that was last added under an id.</summary>
    public double this[string id] =>
        _latest.TryGetValue(id, out var value)
            ? value
            : throw new WorkbenchException($"There is no result '{id}'. There are: {Names.List(_latest.Keys)}.");

    /// <summary>Adds a result, or replaces the one with the same id and area.</summary>
    /// <param name="id">The name under which the paper's figure is filed, such as <c>wind.r</c>.</param>
    /// <param name="value">What this run computed.</param>
    /// <param name="meaning">The result in words, if the paper has no figure for it.</param>
    /// <param name="area">The data behind the value, if it is not these results' own.</param>
    public Results Add(string id, double value, string? meaning = null, Area? area = null)
    {
        Record(id, value, meaning, Basis.Of(area ?? _area, Provenance.None));
        return this;
    }

    /// <summary>
    /// Adds a score's <c>r</c>, <c>mbe</c>, <c>mae</c>, <c>rmse</c> and <c>variance-ratio</c>, each after the name and
    /// a dot.
    /// </summary>
    public Results AddScore(string name, Score score, Area? area = null)
    {
        var basis = Basis.Of(area ?? _area, score.Provenance);
        void AddPart(string id, string words, double value) => Record($"{name}.{id}", value, $"{name}, {words}", basis);

        AddPart("r", "correlation", score.R);
        AddPart("mbe", "mean bias error", score.Mbe);
        AddPart("mae", "mean absolute error", score.Mae);
        AddPart("rmse", "RMSE", score.Rmse);
        AddPart("variance-ratio", "variance ratio", score.VarianceRatio);
        return this;
    }

    /// <summary>Adds each model's <c>r</c>, <c>nmae</c>, <c>nrmse</c> and <c>variance</c>, after its name.</summary>
    public Results AddSummary(Comparison comparison)
    {
        var basis = Basis.Of(_area, comparison.Provenance);
        foreach (var (name, score) in comparison.ScoreEach())
        {
            Record($"{name}.r", score.R, $"{name}, correlation", basis);
            Record($"{name}.nmae", score.Nmae, $"{name}, NMAE", basis);
            Record($"{name}.nrmse", score.Nrmse, $"{name}, NRMSE", basis);
            Record($"{name}.variance", comparison[name].Variance(), $"{name}, variance", basis);
        }
        return this;
    }

    /// <summary>Adds a result for each year, whose id is the given one, a dot and the year.</summary>
    public Results AddByYear(string id, IReadOnlyDictionary<int, double> values, string meaning)
    {
        using var trace = new SourceTrace();
        foreach (var (year, value) in values)
            Record($"{id}.{year}", value, $"{meaning} in {year}", Basis.Of(_area, trace.Sources));
        return this;
    }

    /// <summary>Adds a result for each area, whose id is the area's name, a dot and the given one.</summary>
    public Results AddByArea(string id, ByArea<double> values, string meaning)
    {
        foreach (var area in values.Areas)
            Add($"{area.Name}.{id}", values[area], $"{area.Title}, {meaning}", area);
        return this;
    }

    /// <summary>Adds each number of a table, under the given id, its row and its column, apart by dots.</summary>
    public Results AddCells(string id, Table table)
    {
        var basis = Basis.Of(_area, table.Provenance);
        foreach (var row in table.RowNames)
        {
            foreach (var column in table.Columns.Skip(1).Where(column => double.IsFinite(table[row, column])))
            {
                var cellId = $"{id}.{Names.Slug(row)}.{Names.Slug(column)}";
                Record(cellId, table[row, column], $"{table.Title}: {row}, {column}", basis);
            }
        }
        return this;
    }

    /// <summary>
    /// A table with the paper's value beside each cell that has one. Those with a tolerance are added.
    /// </summary>
    /// <param name="id">The id of a table in the paper's file. If there is none, the table comes back as it is.</param>
    /// <param name="table">This run's table, whose rows and columns are matched by name.</param>
    /// <param name="area">The data behind the table, if it is not these results' own.</param>
    public Table AddTable(string id, Table table, Area? area = null)
    {
        if (Paper.Tables.FirstOrDefault(one => one.Id == id) is not { } published)
            return table;

        var basis = Basis.Of(area ?? _area, table.Provenance);
        foreach (var row in table.RowNames)
        {
            foreach (var column in table.Columns.Skip(1))
            {
                if (published.Figure(row, column) is { } figure && double.IsFinite(table[row, column]))
                    Record(figure.Id, table[row, column], meaning: null, basis);
            }
        }
        return published.Beside(table);
    }

    /// <summary>
    /// Adds the out-of-sample series behind some scores, as <c>series/<paramref name="name"/>.csv</c>.
    /// </summary>
    public Results AddSeries(string name, TimeSeries series)
    {
        Require.That(
            name.Length > 0 && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_'),
            $"'{name}' cannot name a series' file. Use letters, digits, - and _."
        );
        _series[name] = series;
        Keep(findings => findings.Credit(series.Provenance));
        Keep(findings => findings.Add(name, series, AreaName));
        return this;
    }

    /// <summary>
    /// Adds further papers to <c>references.bib</c>, named as for the constructor. Their claims can then be tested.
    /// </summary>
    public Results Cite(params IEnumerable<string> papers)
    {
        foreach (var name in papers)
        {
            var paper = Paper.Read(name);
            Require.That(paper.Reference is not null, $"'{name}' has no \"reference\".");
            Keep(findings => findings.Cite(paper));
            _cited.Add(paper);
        }
        return this;
    }

    /// <summary>A path for a file of your own that belongs to this run, such as a saved model.</summary>
    /// <remarks>
    /// In a run with a folder, as under <c>workbench reproduce</c>, it lies in that folder, and otherwise in
    /// <c>results/AREA</c>.
    /// </remarks>
    public string PathOf(string name) =>
        Path.Combine(_run?.Folder ?? Path.Combine("results", Names.Slug(AreaName)), name);

    /// <summary>Writes the results, the claims, the references and the series into a folder.</summary>
    public void Save(string folder)
    {
        var files = new ResultFolder(folder);
        Findings.WriteTo(files);
        foreach (var (name, series) in _series)
            files.Write(name, series);
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var keys = new AreaKeys(Findings.Results);
        var results = Findings.Results.Select(result => ToLine(keys.Of(result), result));
        return string.Join('\n', results.Concat(ClaimEntry.Lines(Findings.Claims)));
    }

    private static JsonElement ToJson(PublishedFigure figure)
    {
        var rangeOrValue = figure.Range ?? (object?)figure.Value;
        return JsonSerializer.SerializeToElement(rangeOrValue);
    }

    private static string ToLine(string key, Result result)
    {
        var verdict = Result.Word(result.Verdict);
        return $"{key}\t{result.Value:G5}\t{result.Published}\t{verdict}";
    }

    private void Record(string id, double value, string? meaning, Basis basis)
    {
        Require.That(double.IsFinite(value), $"The result '{id}' is {value}, and a result must be a number.");
        var figure = Paper.Figure(id);
        var judgement = Paper.Judge(figure, value, basis);
        var result = new Result(
            Id: id,
            Value: value,
            Published: figure is null ? null : ToJson(figure),
            Verdict: judgement.Verdict,
            Data: basis.Data,
            Area: basis.Area,
            What: figure?.What ?? meaning,
            Source: figure?.Source,
            Reason: judgement.Reason
        );
        Keep(findings => findings.Add(result));
        Keep(findings => findings.Credit(basis.Provenance));
        _latest[id] = value;
    }

    // The run comes first, since it knows of more that an addition can clash with.
    private void Keep(Action<Findings> addition)
    {
        if (_run is not null)
        {
            Require.That(!_run.HasEnded, "The run of these results has ended. Make new Results for a new run.");
            addition(_run.Findings);
        }
        addition(Findings);
    }
}
