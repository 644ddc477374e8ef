using System.Diagnostics;
using static Workbench.Benchmarks.Measurement;

namespace Workbench.Benchmarks;

/// <summary>Reading a file once in a fresh process, as a user does, so our time includes compiling the readers.</summary>
internal static class ReadingRaces
{
    private const int Runs = 3;

    // Both sides read on one thread, but our runtime may compile on another.
    private const int Cores = 2;

    public static void Csv()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("load.csv");
        WriteQuarterHours(path, rows: 1_000_000);
        Report(
            "Reading a CSV of a million quarter-hours, two columns",
            "mean",
            MedianOf(() => ChildProcess.Run(Cores, "read-csv", path))!,
            MedianOf(() => PythonPeer.Run("polars", path)),
            MedianOf(() => PythonPeer.Run("pandas", path))
        );
    }

    public static void NetCdf()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("era5.nc");
        if (PythonPeer.Run("write_netcdf", path) is null)
            return;

        Measurement? Ours() => ChildProcess.Run(Cores, "read-netcdf", path);
        Measurement? Xarray() => PythonPeer.Run("xarray", path);
        Report(
            "Mean of a compressed NetCDF-4 variable, 336 points × 10 years",
            "mean",
            MedianOf(Ours)!,
            MedianOf(Xarray)
        );
        Report("The same as a whole program", "mean", MedianOf(() => Whole(Ours))!, MedianOf(() => Whole(Xarray)));
    }

    public static Measurement ReadCsv(string path) => Read(() => DataFile.ReadSeries(path, "load"));

    public static Measurement ReadNetCdf(string path) =>
        Read(() => DataFile.ReadWeather(path).Mean(WeatherVariable.Temperature));

    private static Measurement Read(Func<TimeSeries> read)
    {
        var clock = Stopwatch.StartNew();
        var mean = read().Mean();
        return new("ours", clock.Elapsed.TotalSeconds, mean, ChildProcess.PeakMegabytes);
    }

    // With the start of the runtime, and with Python's imports.
    private static Measurement? Whole(Func<Measurement?> run)
    {
        var clock = Stopwatch.StartNew();
        return run() is { } measured ? measured with { Seconds = clock.Elapsed.TotalSeconds } : null;
    }

    private static Measurement? MedianOf(Func<Measurement?> measure) =>
        Enumerable.Range(0, Runs).Select(_ => measure()).OrderBy(run => run?.Seconds).ElementAt(Runs / 2);

    private static void WriteQuarterHours(string path, int rows)
    {
        var random = new Rng(3);
        var time = new DateTime(1995, 1, 1);
        using var file = new StreamWriter(path);
        file.WriteLine("time,load [MW],wind [MW]");
        for (var row = 0; row < rows; row++)
        {
            file.WriteLine(
                $"{time:yyyy-MM-dd'T'HH:mm:ss'Z'},{random.Uniform(3000, 7000):0.00},{random.Uniform(0, 300):0.00}"
            );
            time = time.AddMinutes(15);
        }
    }
}
