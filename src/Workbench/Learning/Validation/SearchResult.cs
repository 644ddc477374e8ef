namespace Workbench;

/// <summary>Regressors ranked by their error on held-out years, best first.</summary>
/// <remarks>
/// The winner's score is a little too good, since it was picked for it. Validate <see cref="Pipeline.ChooseAmong"/> for
/// a fair one.
/// </remarks>
public sealed class SearchResult : ITabular
{
    private readonly TimeSeries _target;
    private readonly List<SearchEntry> _entries;
    private readonly Provenance _provenance;

    internal SearchResult(TimeSeries target, IEnumerable<SearchEntry> entries, Provenance provenance)
    {
        _target = target;
        _entries = [.. entries.OrderBy(entry => double.IsNaN(entry.Score.Rmse)).ThenBy(entry => entry.Score.Rmse)];
        Ranking = _entries.ConvertAll(entry => (entry.Regressor, entry.Score));
        Require.That(
            !double.IsNaN(Ranking[0].Score.Rmse),
            $"All {Ranking.Count} regressors diverged. "
                + "Scale the features and the target, or lower the learning rates."
        );
        _provenance = provenance;
    }

    /// <summary>Every candidate with its score over all held-out steps. One that diverged has a score of NaN.</summary>
    public IReadOnlyList<(IRegressor Regressor, Score Score)> Ranking { get; }

    /// <summary>The candidate with the lowest RMSE.</summary>
    public IRegressor Best => Ranking[0].Regressor;

    /// <summary>The ranking as a table.</summary>
    public Table ToTable()
    {
        string[] columns = ["Rank", "Regressor", "RMSE", "MAE", "r", "NRMSE", "NMAE", "Against the best"];
        var rows = _entries.Select((entry, index) => Row(index + 1, entry));
        var note = $"On {Ranking[0].Score.Count:N0} held-out steps. {ModelRanking.WhatNoiseIs}";
        if (Ranking.Any(entry => entry.Score.Count == 0))
            note += " A dash marks a regressor that diverged.";
        return new("Regressors by held-out RMSE", columns, rows, _provenance) { Note = note };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    private object[] Row(int rank, SearchEntry entry)
    {
        var score = entry.Score;
        var isNameShared = _entries.Count(other => $"{other.Regressor}" == $"{entry.Regressor}") > 1;
        var name = isNameShared ? SettingsText.Of(entry.Regressor) : $"{entry.Regressor}";
        return [rank, name, score.Rmse, score.Mae, score.R, score.Nrmse, score.Nmae, Standing(entry)];
    }

    private string Standing(SearchEntry entry)
    {
        if (ReferenceEquals(entry, _entries[0]) || entry.Score.Count == 0)
            return "";

        var pair = new Comparison(_target, _entries[0].Predicted.Named("best"), entry.Predicted.Named("other"));
        var ranking = new ModelRanking(pair);
        if (!ranking.CanTellNoise)
            return "too few weeks";
        return ranking.DifferByNoise("best", "other") ? "noise" : "worse";
    }
}

/// <summary>A candidate of a search, with its held-out predictions and their score.</summary>
internal sealed record SearchEntry(IRegressor Regressor, TimeSeries Predicted, Score Score);
