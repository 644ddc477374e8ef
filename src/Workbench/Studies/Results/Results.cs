using System.Text.Json;

namespace Workbench;

/// <summary>
/// What a notebook found, beside what its paper published and claims. Under <c>workbench reproduce</c>, every addition
/// is saved at once.
/// </summary>
public sealed partial class Results
{
    private readonly OrderedDictionary<string, Result> _results = [];
    private readonly Dictionary<string, TimeSeries> _series = [];
    private readonly List<Paper> _cited = [];
    private readonly Paper _paper;
    private readonly Area _area;
    private readonly ResultFolder? _folder = ResultFolder.OfThisRun;
    private Provenance _provenance;
    private string? _keyFigure;

    /// <summary>Starts the results of a run.</summary>
    /// <param name="area">The data of the run.</param>
    /// <param name="paper">
    /// The name of a file in <c>data/published</c>, or the path of one like it. Without it, every result is new.
    /// </param>
    public Results(Area area, string? paper = null)
    {
        _area = area;
        _provenance = area.Provenance;
        _paper = paper is null ? Paper.None(area.Name) : Paper.Read(paper);
        _folder?.Write(Summary);
    }

    private RunSummary Summary
    {
        get
        {
            var papers = _cited.Prepend(_paper).Select(paper => paper.Reference).OfType<Reference>();
            var data = _provenance.Sources.Select(Reference.To);
            var citation = _paper.Citation.Length > 0 ? _paper.Citation : null;
            return new(RunSummary.CurrentVersion, citation, _paper.Thesis, _keyFigure, [.. papers, .. data]);
        }
    }

    /// <summary>The value of a result that was added.</summary>
    public double this[string id] =>
        _results.TryGetValue(id, out var result)
            ? result.Value
            : throw new WorkbenchException($"There is no result '{id}'. There are: {Names.List(_results.Keys)}.");

    /// <summary>Adds a result, or replaces the one with the same id.</summary>
    /// <param name="id">The name under which the paper's figure is filed, such as <c>wind.r</c>.</param>
    /// <param name="value">What this run computed.</param>
    /// <param name="meaning">The result in words, if the paper has no figure for it.</param>
    /// <param name="area">The data behind the value, if it is not the run's own.</param>
    public Results Add(string id, double value, string? meaning = null, Area? area = null)
    {
        Require.That(double.IsFinite(value), $"The result '{id}' is {value}, and a result must be a number.");
        Record(id, value, _paper.Figure(id), meaning, area ?? _area);
        _folder?.Write(_results.Values);
        return this;
    }

    /// <summary>
    /// Adds a score's <c>r</c>, <c>mbe</c>, <c>mae</c>, <c>rmse</c> and <c>variance-ratio</c>, each after the name and
    /// a dot.
    /// </summary>
    public Results AddScore(string name, Score score, Area? area = null)
    {
        void AddPart(string id, string words, double value) => Add($"{name}.{id}", value, $"{name}, {words}", area);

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
        foreach (var (name, score) in comparison.ScoreEach())
        {
            Add($"{name}.r", score.R, $"{name}, correlation");
            Add($"{name}.nmae", score.Nmae, $"{name}, NMAE");
            Add($"{name}.nrmse", score.Nrmse, $"{name}, NRMSE");
            Add($"{name}.variance", comparison[name].Variance(), $"{name}, variance");
        }
        return this;
    }

    /// <summary>Adds a result for each year, whose id is the given one, a dot and the year.</summary>
    public Results AddByYear(string id, IReadOnlyDictionary<int, double> values, string meaning)
    {
        foreach (var (year, value) in values)
            Add($"{id}.{year}", value, $"{meaning} in {year}");
        return this;
    }

    /// <summary>
    /// A table with the paper's value beside each cell that has one. Those with a tolerance are added.
    /// </summary>
    /// <param name="id">The id of a table in the paper's file. If there is none, the table comes back as it is.</param>
    /// <param name="table">This run's table, whose rows and columns are matched by name.</param>
    /// <param name="area">The data behind the table, if it is not the run's own.</param>
    public Table AddTable(string id, Table table, Area? area = null)
    {
        if (_paper.Tables.FirstOrDefault(one => one.Id == id) is not { } published)
            return table;

        foreach (var row in table.RowNames)
        {
            foreach (var column in table.Columns.Skip(1))
            {
                if (published.Figure(row, column) is { } figure && double.IsFinite(table[row, column]))
                    Record(figure.Id, table[row, column], figure, meaning: null, area ?? _area);
            }
        }
        _folder?.Write(_results.Values);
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
        Credit(series.Provenance);
        _folder?.Write(name, series);
        return this;
    }

    /// <summary>Chooses the figure that stands for this run on the first page, and gives it back.</summary>
    public Figure KeyFigure(Figure figure)
    {
        _keyFigure = figure.ToHtml();
        _folder?.Write(Summary);
        return figure;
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
            _cited.Add(paper);
        }
        _folder?.Write(Summary);
        return this;
    }

    /// <summary>A path for a file of your own that belongs to this run, such as a saved model.</summary>
    /// <remarks>
    /// Under <c>workbench reproduce</c> it lies beside the report, and otherwise in <c>results/AREA</c>.
    /// </remarks>
    public string PathOf(string name) =>
        Path.Combine(_folder?.Folder ?? Path.Combine("results", Names.Slug(_area.Name)), name);

    /// <summary>Writes the results, the claims, the references and the series into a folder.</summary>
    public void Save(string folder)
    {
        var files = new ResultFolder(folder);
        files.Write(_results.Values);
        files.Write(OrderedClaims);
        files.Write(Summary);
        foreach (var (name, series) in _series)
            files.Write(name, series);
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var claims = ClaimEntry.Lines(OrderedClaims);
        return string.Join('\n', _results.Values.Select(ToLine).Concat(claims));
    }

    internal string ToHtml()
    {
        var claims = OrderedClaims;
        var outcomes =
            claims.Count > 0 ? ClaimView.Box($"Claims: {ClaimEntry.Tally(claims)}", claims, open: false) : "";
        var title = _paper.Citation.Length > 0 ? $"This run beside {_paper.Citation}" : "Results";
        var table = ResultsView.Render(title, [.. _results.Values]);
        var credits = $"<div class=\"wb-note\">{Html.Credits(_provenance)}</div>";
        return outcomes + table + Html.Box("Data behind these results", Provenance.None, credits);
    }

    private static JsonElement ToJson(PublishedFigure figure)
    {
        var rangeOrValue = figure.Range ?? (object?)figure.Value;
        return JsonSerializer.SerializeToElement(rangeOrValue);
    }

    private static string ToLine(Result result)
    {
        var verdict = Result.Word(result.Verdict);
        return FormattableString.Invariant($"{result.Id}\t{result.Value:G5}\t{result.Published}\t{verdict}");
    }

    private void Record(string id, double value, PublishedFigure? figure, string? meaning, Area area)
    {
        var judgement = _paper.Judge(figure, value, area);
        _results[id] = new(
            Id: id,
            Value: value,
            Published: figure is null ? null : ToJson(figure),
            Verdict: judgement.Verdict,
            Data: area.Provenance.IsSynthetic ? DataKind.Demo : area.Data,
            Area: area.Name,
            What: figure?.What ?? meaning,
            Source: figure?.Source,
            Reason: judgement.Reason
        );
        Credit(area.Provenance);
    }

    private void Credit(Provenance sources)
    {
        var known = _provenance.Sources.Count;
        _provenance = Provenance.Of(_provenance, sources);
        if (_provenance.Sources.Count > known)
            _folder?.Write(Summary);
    }
}
