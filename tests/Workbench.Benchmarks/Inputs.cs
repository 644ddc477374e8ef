using System.Numerics.Tensors;

namespace Workbench.Benchmarks;

/// <summary>Seeded synthetic inputs of any size.</summary>
internal static class Inputs
{
    /// <summary>Standardised wind speeds at places that share some weather systems, and the noisy capacity factor of a fleet among them.</summary>
    public static (Samples Samples, float[] Targets) Wind(int rows, int columns)
    {
        var (random, systems, values, targets) = (
            new Rng(1),
            new double[6],
            new float[rows * columns],
            new float[rows]
        );
        var loadings = Enumerable
            .Range(0, columns)
            .Select(column =>
                systems.Select((_, k) => (k == 0 ? 0.8 : 0.35) * double.CosPi(k * (column + 0.5) / columns)).ToArray()
            )
            .ToArray();
        for (var row = 0; row < rows; row++)
        {
            for (var k = 0; k < systems.Length; k++)
                systems[k] = 0.95 * systems[k] + 0.31 * random.Normal();
            for (var column = 0; column < columns; column++)
            {
                var speed = values[row * columns + column] = (float)(
                    TensorPrimitives.Dot<double>(systems, loadings[column]) + 0.2 * random.Uniform(-1.7, 1.7)
                );
                targets[row] += Math.Clamp(MathF.Pow((6.5f + 2.8f * speed) / 12, 3), 0, 1) / columns;
            }
            targets[row] = (float)Math.Clamp(targets[row] + 0.1 * random.Normal(), 0, 1);
        }
        return (new(values, columns), targets);
    }

    public static Weather Weather(int sites, int years) =>
        DemoWeather.Create(
            SiteSet.Points(
                Enumerable.Range(0, sites).Select(site => Site.At(46 + 0.25 * (site / 20), 17 + 0.25 * (site % 20)))
            ),
            TimeAxis.Hourly(2022 - years, 2021),
            DemoArea.Synthetic
        );

    /// <summary>Six plants and a storage, under the demand that wind and sun leave.</summary>
    public static PowerSystem System(int years)
    {
        var (random, wind) = (new Rng(2), 0.0);
        var demand = TimeSeries.Of("demand", TimeAxis.Hourly(2022 - years, 2021), Unit.Megawatt, time =>
            Math.Max(
                500,
                15_000 - 4000 * double.CosPi(time.Hour / 12.0) + 4000 * (wind = 0.97 * wind + 0.24 * random.Normal())
            )
        );
        return new(
            demand,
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
