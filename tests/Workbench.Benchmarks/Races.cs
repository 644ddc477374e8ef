using System.Runtime.InteropServices;
using static Workbench.Benchmarks.Timing;

namespace Workbench.Benchmarks;

/// <summary>Ours and the Python peer in turn, on the same input and one thread each. The figure beside each time shows that both did the same work.</summary>
internal static class Races
{
    private const int Epochs = 10;

    public static void Networks()
    {
        foreach (
            var (rows, columns, layers, activation) in new[]
            {
                (17_520, 532, new[] { 20, 20 }, Activation.Tanh),
                (43_800, 7, [200], Activation.Relu),
                (43_800, 1279, [80, 80, 80], Activation.Sigmoid),
            }
        )
        {
            var (samples, targets) = Inputs.Wind(rows, columns);
            var (mlp, fitted) = (
                new Mlp
                {
                    Layers = layers,
                    Activation = activation,
                    ValidationFraction = 0,
                    MaxEpochs = Epochs,
                    Patience = Epochs,
                },
                default(IPredictor)
            );
            var ours = Median(() => fitted = mlp.Fit(samples, targets, default), 3) / Epochs;
            foreach (var precision in (string[])["float64", "float32"])
            {
                Report(
                    $"MLP epoch, {rows:N0} × {columns:N0}, {string.Join('-', layers)}, {activation}; peer in {precision}",
                    "RMSE",
                    (ours, Rmse(fitted!.Predict(samples), targets)),
                    Peer(
                        samples.Values,
                        targets,
                        "mlp",
                        precision,
                        string.Join(',', layers),
                        $"{activation}",
                        $"{Epochs}"
                    )
                );
            }
        }
    }

    public static void SupportVectors()
    {
        var (samples, factors) = Inputs.Wind(14_016, 100);
        var (megawatts, fitted) = (Array.ConvertAll(factors, factor => 325 * factor), default(IPredictor));
        var svr = new Svr { C = 950, Epsilon = 5 };
        var ours = Median(() => fitted = svr.Fit(samples, megawatts, default), 1, warmUp: 0);
        Report(
            "SVR fit, 14,016 × 100, RBF, C 950, ε 5",
            "RMSE",
            (ours, Rmse(fitted!.Predict(samples), megawatts)),
            Peer(samples.Values, megawatts, "svr", $"{svr.CacheMegabytes}")
        );
    }

    public static void Solar()
    {
        const double PvlibSeconds = 8e-6;
        var (weather, array) = (Inputs.Weather(177, 42), new PvArray { Tilt = 30 });
        var ours = weather
            .Axis.Years.Select(year => weather.Years(year, year))
            .Sum(year =>
            {
                var irradiance = year.Field(WeatherVariable.Irradiance)
                    .Zip(year.Sites)
                    .ToDictionary(site => site.Second, site => site.First);
                var held = Weather.From(year.Sites, [WeatherVariable.Irradiance], (variable, site) =>
                    new("", year.Axis, irradiance[site].Select(value => (double)value), variable.Unit)
                );
                return Median(
                    () => SolarChain.Tilted(held, array),
                    1,
                    warmUp: year.Axis.Start == weather.Axis.Start ? 1 : 0
                );
            });
        var each = ours / weather.Sites.Count / weather.Axis.Count;
        Console.WriteLine(
            $"Sun, Engerer2 and Perez, 177 points × 42 years: {Show(ours)}, or {1e9 * each:0} ns a point-hour. {PvlibSeconds / each:0}× pvlib's stated 8 µs, which is not measured here."
        );
    }

    public static void Dispatch()
    {
        var system = Inputs.System(1);
        float[] agents =
        [
            .. system
                .Technologies.Cast<Competitor>()
                .SelectMany(one => new[] { (float)one.Capacity, (float)one.Priority }),
        ];
        Report(
            "A year of two-stage dispatch, 7 technologies",
            "coal TWh",
            (Median(() => system.Run(), 101), system.Run()["coal"].Values.Sum() / 1e6),
            Peer(agents, [.. system.Demand.Values.Select(value => (float)value)], "dispatch")
        );
    }

    private static double Rmse(float[] predicted, float[] targets) =>
        Math.Sqrt(predicted.Zip(targets, (a, b) => Math.Pow(a - b, 2)).Average());

    private static void Report(
        string work,
        string check,
        (double Seconds, double Check) ours,
        (double Seconds, double Check) peer
    ) =>
        Console.WriteLine(
            $"{work}: {Show(ours.Seconds)} against {Show(peer.Seconds)}, {peer.Seconds / ours.Seconds:0.0}×. {check} {ours.Check:G5} against {peer.Check:G5}."
        );

    private static (double, double) Peer(float[] x, float[] y, params string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("workbench-benchmarks-");
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, "x"), MemoryMarshal.AsBytes(x.AsSpan()));
            File.WriteAllBytes(Path.Combine(folder.FullName, "y"), MemoryMarshal.AsBytes(y.AsSpan()));
            return Call(
                Storage.Setting("WORKBENCH_PYTHON")
                    ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3"),
                [Path.Combine(AppContext.BaseDirectory, "peers.py"), folder.FullName, .. arguments],
                ("OMP_NUM_THREADS", 1),
                ("OPENBLAS_NUM_THREADS", 1),
                ("MKL_NUM_THREADS", 1)
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
