using System.Diagnostics;
using System.Globalization;

namespace Workbench.Benchmarks;

/// <summary>Clocks for work in this process and in others.</summary>
internal static class Timing
{
    /// <summary>The median seconds of some runs, after running for as long as the compiler needs to settle.</summary>
    public static double Median(Action work, int runs, double warmUp = 1)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < warmUp; )
            work();
        return Stats.Quantile(
            Stats.Sorted(
                Enumerable
                    .Range(0, runs)
                    .Select(_ =>
                    {
                        var clock = Stopwatch.StartNew();
                        work();
                        return clock.Elapsed.TotalSeconds;
                    })
            ),
            0.5
        );
    }

    /// <summary>The two numbers that a program prints.</summary>
    public static (double Seconds, double Other) Call(
        string program,
        IEnumerable<string> arguments,
        params (string Name, object Value)[] settings
    )
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        foreach (var (name, value) in settings)
            start.Environment[name] = $"{value}";
        using var process = Process.Start(start)!;
        var words = process.StandardOutput.ReadToEnd().Split(' ');
        process.WaitForExit();
        return process.ExitCode == 0
            ? (
                double.Parse(words[0], CultureInfo.InvariantCulture),
                double.Parse(words[1], CultureInfo.InvariantCulture)
            )
            : throw new InvalidOperationException(
                $"{program} failed. The peers need NumPy and scikit-learn; WORKBENCH_PYTHON names another Python."
            );
    }

    public static string Show(double seconds) => seconds < 1 ? $"{1000 * seconds:0.0} ms" : $"{seconds:0.00} s";
}
