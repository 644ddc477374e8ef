using System.Text.Json;

namespace Workbench;

/// <summary>What a notebook found, beside what its paper published. Under <c>workbench reproduce</c>, every addition is saved at once.</summary>
public sealed class Results
{
    private readonly OrderedDictionary<string, Result> _results = [];
    private readonly Dictionary<string, TimeSeries> _series = [];
    private readonly Paper _paper;
    private readonly Area _area;
    private readonly string? _folder = Storage.Setting("WORKBENCH_RESULTS");
    private Provenance _provenance;

    /// <summary>Starts the results of a run.</summary>
    /// <param name="area">The data of the run.</param>
    /// <param name="paper">The name of a file in <c>data/published</c>, or the path of one like it. Without it, every result is new.</param>
    public Results(Area area, string? paper = null)
    {
        (_area, _provenance) = (area, area.Provenance);
        _paper =
            paper is null ? new(1, "", area.Name, [], [])
            : File.Exists(paper) ? Json.Read<Paper>(TextDecoding.Read(paper), paper, 1)
            : Json.ReadBuiltIn<Paper>("published", paper, 1);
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
        var (figure, (verdict, reason)) = (_paper.Figure(id), _paper.Judge(id, value, area));
        var published = figure is null
            ? (JsonElement?)null
            : JsonSerializer.SerializeToElement<object?>(figure.Range ?? (object?)figure.Value);
        _results[id] = new(
            id,
            value,
            published,
            verdict,
            area.Provenance.IsSynthetic ? DataKind.Demo : area.Data,
            area.Name,
            figure?.What ?? meaning,
            figure?.Source,
            reason
        );
        _provenance = Provenance.Of(_provenance, area.Provenance);
        if (_folder is not null)
            WriteResults(_folder);
        return this;
    }

    /// <summary>Adds a score's <c>r</c>, <c>mbe</c>, <c>mae</c>, <c>rmse</c> and <c>variance-ratio</c>, each after the name and a dot.</summary>
    public Results AddScore(string name, Score score, Area? area = null)
    {
        (string Id, string Words, double Value)[] parts =
        [
            ("r", "correlation", score.R),
            ("mbe", "mean bias error", score.Mbe),
            ("mae", "mean absolute error", score.Mae),
            ("rmse", "RMSE", score.Rmse),
            ("variance-ratio", "variance ratio", score.VarianceRatio),
        ];
        foreach (var (id, words, value) in parts)
            Add($"{name}.{id}", value, $"{name}, {words}", area);
        return this;
    }

    /// <summary>Adds the out-of-sample series behind some scores, as <c>series/<paramref name="name"/>.csv</c>.</summary>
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
    public override string ToString() =>
        string.Join(
            '\n',
            _results.Values.Select(result =>
                FormattableString.Invariant(
                    $"{result.Id}\t{result.Value:G5}\t{result.Published}\t{Result.Word(result.Verdict)}"
                )
            )
        );

    internal string ToHtml() =>
        Result.ToHtml(
            _paper.Citation.Length > 0 ? $"This run beside {_paper.Citation}" : "Results",
            [.. _results.Values]
        )
        + Html.Box(
            "Data behind these results",
            Provenance.None,
            $"<div class=\"wb-note\">{Html.Credits(_provenance)}</div>"
        );

    private void WriteResults(string folder) =>
        Storage.WriteText(
            Path.Combine(folder, Result.FileName),
            JsonSerializer.Serialize(_results.Values, Json.Options) + "\n"
        );

    private void WriteSeries(string folder, string name) =>
        Saving.WriteCsv(
            Path.Combine(folder, "series", $"{name}.csv"),
            ["time", "value"],
            _series[name]
                .Data.Index()
                .Where(step => !double.IsNaN(step.Item))
                .Select(step => new object[] { _series[name].Axis[step.Index], step.Item })
        );
}
