namespace Workbench;

/// <summary>Regressors ranked by their error on held-out years, best first.</summary>
/// <remarks>
/// The winner's score is a little too good, since it was picked for it. Validate <see cref="Pipeline.ChooseAmong"/> for
/// a fair one.
/// </remarks>
public sealed class SearchResult : ITabular
{
    private readonly Provenance _provenance;

    internal SearchResult(IEnumerable<(IRegressor Regressor, Score Score)> scores, Provenance provenance)
    {
        Ranking = [.. scores.OrderBy(entry => double.IsNaN(entry.Score.Rmse)).ThenBy(entry => entry.Score.Rmse)];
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
        string[] columns = ["Rank", "Regressor", "RMSE", "MAE", "r", "NRMSE", "NMAE"];
        var rows = Ranking.Select((entry, index) => Row(index + 1, entry.Regressor, entry.Score));
        var note = $"On {Ranking[0].Score.Count:N0} held-out steps.";
        if (Ranking.Any(entry => entry.Score.Count == 0))
            note += " A dash marks a regressor that diverged.";
        return new("Regressors by held-out RMSE", columns, rows, _provenance) { Note = note };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    private static object[] Row(int rank, IRegressor regressor, Score score) =>
        [rank, $"{regressor}", score.Rmse, score.Mae, score.R, score.Nrmse, score.Nmae];
}
