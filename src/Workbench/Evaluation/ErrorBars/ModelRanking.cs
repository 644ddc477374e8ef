using System.Text;

namespace Workbench;

/// <summary>The models of a comparison by rising RMSE, and which of their differences are noise.</summary>
internal sealed class ModelRanking(Comparison comparison)
{
    public const string WhatNoiseIs =
        "A difference is noise if its 95 % interval, from a block bootstrap of weeks, holds zero.";

    private readonly ResampledWeeks _weeks = new(comparison);

    /// <summary>The models' names, the best first.</summary>
    public IReadOnlyList<string> Models { get; } =
    [.. comparison.ScoreEach().OrderBy(model => model.Value.Rmse).Select(model => model.Key)];

    public bool CanTellNoise => _weeks.AreEnough;

    /// <summary>A line for any table of several models' scores; empty if there is nothing to tell.</summary>
    public string Note
    {
        get
        {
            if (Models.Count < 2 || !CanTellNoise)
                return "";

            var order = new StringBuilder(Models[0]);
            foreach (var (better, worse) in Models.Zip(Models.Skip(1)))
                order.Append(DifferByNoise(better, worse) ? " ≈ " : " < ").Append(worse);
            return $"By RMSE: {order}. The sign ≈ marks neighbours whose difference is noise.";
        }
    }

    public Estimate Rmse(string model) => _weeks.Of(score => score.Rmse, model);

    public bool DifferByNoise(string first, string second)
    {
        var difference = _weeks.OfPair(score => score.Rmse, first, second, (a, b) => a - b);
        return difference is { Low: <= 0, High: >= 0 };
    }

    public Table ToTable()
    {
        string[] columns = ["Model", "RMSE", "Low", "High", "Above the best (%)", "Differs by noise only from"];
        var table = comparison.Tabulate($"Ranking for {comparison.Observed.Name}", columns, Models.Select(Row));
        return table.Noted(CanTellNoise ? WhatNoiseIs : Rmse(Models[0]).Method);
    }

    private object[] Row(string model)
    {
        var rmse = Rmse(model);
        var aboveBest = 100 * (rmse.Value / Rmse(Models[0]).Value - 1);
        var alike = Models.Where(other => other != model && DifferByNoise(model, other));
        return [model, rmse.Value, rmse.Low, rmse.High, aboveBest, string.Join("; ", alike)];
    }
}
