namespace Workbench;

/// <summary>How well modelled values f match observed values x. Errors are f − x, in the series' unit.</summary>
public sealed record Score : ITabular
{
    /// <summary>Scores the steps in which both have a value.</summary>
    internal Score(ReadOnlySpan<double> modelled, ReadOnlySpan<double> observed)
    {
        var sumF = 0.0;
        var sumX = 0.0;
        for (var i = 0; i < modelled.Length; i++)
        {
            if (double.IsNaN(modelled[i] + observed[i]))
                continue;
            Count++;
            sumF += modelled[i];
            sumX += observed[i];
        }

        var meanF = sumF / Count;
        var meanX = sumX / Count;

        var squaresF = 0.0;
        var squaresX = 0.0;
        var products = 0.0;
        var absoluteErrors = 0.0;
        var squaredErrors = 0.0;
        for (var i = 0; i < modelled.Length; i++)
        {
            var error = modelled[i] - observed[i];
            if (double.IsNaN(error))
                continue;
            var deviationF = modelled[i] - meanF;
            var deviationX = observed[i] - meanX;
            squaresF += deviationF * deviationF;
            squaresX += deviationX * deviationX;
            products += deviationF * deviationX;
            absoluteErrors += Math.Abs(error);
            squaredErrors += error * error;
        }

        R = RatioOrNaN(products, Math.Sqrt(squaresF * squaresX));
        R2 = 1 - RatioOrNaN(squaredErrors, squaresX);
        VarianceRatio = RatioOrNaN(squaresF, squaresX);
        Mbe = meanF - meanX;
        Mae = absoluteErrors / Count;
        Rmse = Math.Sqrt(squaredErrors / Count);
        Nmae = RatioOrNaN(Mae, meanX);
        Nrmse = RatioOrNaN(Rmse, meanX);
    }

    internal Score(ScoreSums sums)
    {
        Count = sums.Count;
        var squaresF = sums.ModelledSquares - sums.Modelled * sums.Modelled / Count;
        var squaresX = sums.ObservedSquares - sums.Observed * sums.Observed / Count;
        var products = sums.Products - sums.Modelled * sums.Observed / Count;
        var meanX = sums.Origin + sums.Observed / Count;

        R = RatioOrNaN(products, Math.Sqrt(squaresF * squaresX));
        R2 = 1 - RatioOrNaN(sums.SquaredErrors, squaresX);
        VarianceRatio = RatioOrNaN(squaresF, squaresX);
        Mbe = (sums.Modelled - sums.Observed) / Count;
        Mae = sums.AbsoluteErrors / Count;
        Rmse = Math.Sqrt(sums.SquaredErrors / Count);
        Nmae = RatioOrNaN(Mae, meanX);
        Nrmse = RatioOrNaN(Rmse, meanX);
    }

    internal Provenance Provenance { get; init; } = Provenance.None;

    /// <summary>The number of steps that were compared.</summary>
    public int Count { get; }

    /// <summary>Pearson's correlation coefficient; NaN if either series is constant.</summary>
    public double R => SourceTrace.Read(field, Provenance);

    /// <summary>
    /// The coefficient of determination, 1 − Σ(f − x)² / Σ(x − mean x)². It is not the square of <see cref="R"/>.
    /// </summary>
    public double R2 => SourceTrace.Read(field, Provenance);

    /// <summary>The mean bias error: above zero if the model is too high.</summary>
    public double Mbe => SourceTrace.Read(field, Provenance);

    /// <summary>The mean absolute error.</summary>
    public double Mae => SourceTrace.Read(field, Provenance);

    /// <summary>The root mean square error.</summary>
    public double Rmse => SourceTrace.Read(field, Provenance);

    /// <summary>The mean absolute error over the observed mean.</summary>
    public double Nmae => SourceTrace.Read(field, Provenance);

    /// <summary>The root mean square error over the observed mean.</summary>
    public double Nrmse => SourceTrace.Read(field, Provenance);

    /// <summary>The model's variance over the observed variance: below 1 if the model is underdispersed.</summary>
    public double VarianceRatio => SourceTrace.Read(field, Provenance);

    Table ITabular.ToTable()
    {
        string[] columns = ["Steps", "r", "R²", "MBE", "MAE", "RMSE", "NMAE", "NRMSE", "Variance ratio"];
        object[] row = [Count, R, R2, Mbe, Mae, Rmse, Nmae, Nrmse, VarianceRatio];
        return new("Score", columns, [row], Provenance);
    }

    /// <summary>The part of it that a claim asks about. A constant series has no skill.</summary>
    internal Skill AsSkillOf(string model) => new(model, double.IsNaN(R) ? 0 : R, double.IsNaN(R2) ? 0 : R2);

    private static double RatioOrNaN(double numerator, double denominator) =>
        denominator == 0 ? double.NaN : numerator / denominator;
}
