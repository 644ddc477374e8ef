using System.Numerics.Tensors;

namespace Workbench.Benchmarks;

/// <summary>Rows of features, each with its target.</summary>
internal sealed record Examples(Samples Samples, float[] Targets)
{
    public Examples Rows(Range range)
    {
        var (first, count) = range.GetOffsetAndLength(Samples.Rows);
        var values = Samples.Values.AsSpan(first * Samples.Columns, count * Samples.Columns);
        return new(new Samples([.. values], Samples.Columns), Targets[range]);
    }

    public double Rmse(float[] predicted) =>
        TensorPrimitives.Distance<float>(predicted, Targets) / Math.Sqrt(Targets.Length);
}

/// <summary>Seeded synthetic inputs of any size.</summary>
internal static class Inputs
{
    private const int WeatherSystems = 6;

    /// <summary>
    /// Standardised wind speeds at places that share some weather systems, and the noisy capacity factor of a fleet
    /// among them.
    /// </summary>
    public static Examples Wind(int rows, int columns)
    {
        double[] LoadingsAt(int column)
        {
            double Loading(int system) => (system == 0 ? 0.8 : 0.35) * double.CosPi(system * (column + 0.5) / columns);
            return [.. Enumerable.Range(0, WeatherSystems).Select(Loading)];
        }

        var loadings = Enumerable.Range(0, columns).Select(LoadingsAt).ToArray();
        var random = new Rng(1);
        var systems = new double[WeatherSystems];
        var values = new float[rows * columns];
        var targets = new float[rows];
        for (var row = 0; row < rows; row++)
        {
            for (var k = 0; k < systems.Length; k++)
                systems[k] = 0.95 * systems[k] + 0.31 * random.Normal();
            for (var column = 0; column < columns; column++)
            {
                var shared = TensorPrimitives.Dot<double>(systems, loadings[column]);
                var speed = (float)(shared + 0.2 * random.Uniform(-1.7, 1.7));
                values[row * columns + column] = speed;
                targets[row] += Math.Clamp(MathF.Pow((6.5f + 2.8f * speed) / 12, 3), 0, 1) / columns;
            }
            targets[row] = (float)Math.Clamp(targets[row] + 0.1 * random.Normal(), 0, 1);
        }
        return new(new Samples(values, columns), targets);
    }

    public static Weather Weather(int sites, int years)
    {
        static Site OnGrid(int index) => Site.At(46 + 0.25 * (index / 20), 17 + 0.25 * (index % 20));

        var grid = SiteSet.Points(Enumerable.Range(0, sites).Select(OnGrid));
        return DemoWeather.Create(grid, TimeAxis.Hourly(2022 - years, 2021), DemoArea.Synthetic);
    }

    /// <summary>A series with errors that last for hours, as a sound record has against its model.</summary>
    public static TimeSeries Observed(TimeSeries modelled)
    {
        var random = new Rng(4);
        var error = 0.0;
        double WithError(double value)
        {
            error = 0.95 * error + 0.03 * random.Normal();
            return 0.8 * value * Math.Exp(error);
        }

        return modelled.Map(WithError);
    }

    /// <summary>Six plants and a storage, under the demand that wind and sun leave.</summary>
    public static PowerSystem System(int years)
    {
        var random = new Rng(2);
        var wind = 0.0;
        double Demand(DateTime time)
        {
            wind = 0.97 * wind + 0.24 * random.Normal();
            return Math.Max(500, 15_000 - 4000 * double.CosPi(time.Hour / 12.0) + 4000 * wind);
        }

        return new(
            TimeSeries.Of("demand", TimeAxis.Hourly(2022 - years, 2021), Unit.Megawatt, Demand),
            [
                new Plant("hydro", 9000, 6),
                new Plant("cogeneration", 5000, 7.5),
                new Plant("combined-cycle", 24_000, 3.5),
                new Plant("coal", 9000, 5),
                new Plant("oil", 700, 4.5),
                new Plant("biomass", 1000, 7),
                new PumpedStorage("storage", 3400, 3),
            ]
        );
    }
}
