using System.Text.Json;

namespace Workbench;

/// <summary>
/// What a notebook found, beside what its paper published. Under <c>workbench reproduce</c>, every addition is saved at
/// once.
/// </summary>
public sealed class Results
{
    private const int PaperVersion = 1;

    private readonly OrderedDictionary<string, Result> _results = [];
    private readonly Dictionary<string, TimeSeries> _series = [];
    private readonly Paper _paper;
    private readonly Area _area;
    private readonly string? _folder = Storage.Setting("WORKBENCH_RESULTS");
    private Provenance _provenance;

    /// <summary>Starts the results of a run.</summary>
    /// <param name="area">The data of the run.</param>
    /// <param name="paper">
    /// The name of a file in <c>data/published</c>, or the path of one like it. Without it, every result is new.
    /// </param>
    public Results(Area area, string? paper = null)
    {
        _area = area;
        _provenance = area.Provenance;
        _paper = paper is null
            ? new(PaperVersion, Citation: "", area.Name, Figures: [], Caveats: [])
            : ReadPaper(paper);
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
        area ??= _area;
        var figure = _paper.Figure(id);
        var judgement = _paper.Judge(id, value, area);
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
        _provenance = Provenance.Of(_provenance, area.Provenance);
        if (_folder is not null)
            WriteResults(_folder);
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
    /// Adds the out-of-sample series behind some scores, as <c>series/<paramref name="name"/>.csv</c>.
    /// </summary>
    public Results AddSeries(string name, TimeSeries series)
    {
        Require.That(
            name.Length > 0 && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_'),
            $"'{name}' cannot name a series' file. Use letters, digits, - and _."
        );
        _series[name] = series;
        _provenance = Provenance.Of(_provenance, series.Provenance);
        if (_folder is not null)
            WriteSeries(_folder, name);
        return this;
    }

    /// <summary>Writes <c>results.json</c> and the series into a folder.</summary>
    public void Save(string folder)
    {
        WriteResults(folder);
        foreach (var name in _series.Keys)
            WriteSeries(folder, name);
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', _results.Values.Select(ToLine));

    internal string ToHtml()
    {
        var title = _paper.Citation.Length > 0 ? $"This run beside {_paper.Citation}" : "Results";
        var table = Result.ToHtml(title, [.. _results.Values]);
        var credits = $"<div class=\"wb-note\">{Html.Credits(_provenance)}</div>";
        return table + Html.Box("Data behind these results", Provenance.None, credits);
    }

    private static Paper ReadPaper(string nameOrPath) =>
        File.Exists(nameOrPath)
            ? Json.Read<Paper>(TextDecoding.Read(nameOrPath), nameOrPath, PaperVersion)
            : Json.ReadBuiltIn<Paper>("published", nameOrPath, PaperVersion);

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

    private void WriteResults(string folder)
    {
        var json = JsonSerializer.Serialize(_results.Values, Json.Options);
        Storage.WriteText(Path.Combine(folder, Result.FileName), json + "\n");
    }

    private void WriteSeries(string folder, string name)
    {
        var series = _series[name];
        var rows = series.PresentSteps().Select(step => new object[] { series.Axis[step], series[step] });
        Saving.WriteCsv(Path.Combine(folder, "series", $"{name}.csv"), ["time", "value"], rows);
    }
}
