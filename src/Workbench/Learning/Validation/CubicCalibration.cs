using MathNet.Numerics;

namespace Workbench;

/// <summary>Gives a simulated series its best shot against models that learn from the observations.</summary>
public static class CubicCalibration
{
    private const int Degree = 3;

    /// <summary>The series through the cubic that best gives the observations, out of sample.</summary>
    /// <param name="simulated">A series such as that of Renewables.ninja.</param>
    /// <param name="observed">The observations, in the same unit and step.</param>
    /// <remarks>
    /// Each year gets the cubic of the other years that both series have. If they share only one year, each of its
    /// months gets that of the other months. The result covers those years, and stays within the observed range.
    /// </remarks>
    public static TimeSeries CalibratedByCubic(this TimeSeries simulated, TimeSeries observed)
    {
        var both = new Comparison(observed, simulated.Named("simulated"));
        var axis = both.Observed.Axis;
        int[] steps = [.. both.Observed.PresentSteps()];
        var years = Folds.HeldOutYears(axis, steps, yearsPerFold: 1);
        var folds = years.Count > 1 ? Folds.ByYear(axis, steps, yearsPerFold: 1) : Folds.ByMonth(axis, steps);
        Require.That(folds.Count > 1, $"'{simulated.Name}' and '{observed.Name}' share less than two months.");

        var inputs = both.Modelled.Data;
        var calibrated = new double[axis.Count];
        Array.Fill(calibrated, double.NaN);
        foreach (var (training, test) in folds)
        {
            var x = Array.ConvertAll(training, step => inputs[step]);
            var y = Array.ConvertAll(training, step => both.Observed[step]);
            var cubic = FitCubic(x, y, simulated.Name);
            foreach (var step in test)
                calibrated[step] = cubic(inputs[step]);
        }

        var series = new TimeSeries(calibrated, simulated.Name, axis, observed.Unit, both.Provenance);
        return series.ScoredAgainst(observed);
    }

    // Beyond the values that it was fitted on, a cubic says nothing, so it is held level there.
    private static Func<double, double> FitCubic(double[] x, double[] y, string name)
    {
        Require.That(x.Distinct().Count() > Degree, $"'{name}' has too few different values for a cubic.");
        var (lowestX, highestX) = (x.Min(), x.Max());
        var (lowestY, highestY) = (y.Min(), y.Max());
        double Position(double value) => Math.Clamp((value - lowestX) / (highestX - lowestX), 0, 1);

        var cubic = Polynomial.Fit(Array.ConvertAll(x, Position), y, Degree);
        return value => Math.Clamp(cubic.Evaluate(Position(value)), lowestY, highestY);
    }
}
