namespace Workbench;

/// <summary>How well modelled values f match observed values x. Errors are f − x, in the series' unit.</summary>
public sealed record Score : ITabular
{
    /// <summary>Scores the steps in which both have a value.</summary>
    internal Score(ReadOnlySpan<double> modelled, ReadOnlySpan<double> observed)
    {
        double sumF = 0,
            sumX = 0,
            varF = 0,
            varX = 0,
            covariance = 0,
            absolute = 0,
            squared = 0;
        for (var i = 0; i < modelled.Length; i++)
        {
            if (!double.IsNaN(modelled[i] + observed[i]))
                (Count, sumF, sumX) = (Count + 1, sumF + modelled[i], sumX + observed[i]);
        }

        var (meanF, meanX) = (sumF / Count, sumX / Count);
        for (var i = 0; i < modelled.Length; i++)
        {
            var (f, x, error) = (modelled[i] - meanF, observed[i] - meanX, modelled[i] - observed[i]);
            if (double.IsNaN(error))
                continue;
            (varF, varX, covariance) = (varF + f * f, varX + x * x, covariance + f * x);
            (absolute, squared) = (absolute + Math.Abs(error), squared + error * error);
        }
        static double Over(double a, double b) => b == 0 ? double.NaN : a / b;
        (R, R2, VarianceRatio) = (Over(covariance, Math.Sqrt(varF * varX)), 1 - Over(squared, varX), Over(varF, varX));
        (Mbe, Mae, Rmse) = (meanF - meanX, absolute / Count, Math.Sqrt(squared / Count));
        (Nmae, Nrmse) = (Over(Mae, meanX), Over(Rmse, meanX));
    }

    internal Provenance Provenance { get; init; } = Provenance.None;

    /// <summary>The number of steps that were compared.</summary>
    public int Count { get; }

    /// <summary>Pearson's correlation coefficient; NaN if either series is constant.</summary>
    public double R { get; }

    /// <summary>The coefficient of determination, 1 − Σ(f − x)² / Σ(x − mean x)². It is not the square of <see cref="R"/>.</summary>
    public double R2 { get; }

    /// <summary>The mean bias error: above zero if the model is too high.</summary>
    public double Mbe { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>The root mean square error.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute error over the observed mean.</summary>
    public double Nmae { get; }

    /// <summary>The root mean square error over the observed mean.</summary>
    public double Nrmse { get; }

    /// <summary>The model's variance over the observed variance: below 1 if the model has too few extremes.</summary>
    public double VarianceRatio { get; }

    Table ITabular.ToTable() =>
        new(
            "Score",
            ["Steps", "r", "R²", "MBE", "MAE", "RMSE", "NMAE", "NRMSE", "Variance ratio"],
            [
                [Count, R, R2, Mbe, Mae, Rmse, Nmae, Nrmse, VarianceRatio],
            ],
            Provenance
        );
}
