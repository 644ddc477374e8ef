using System.Diagnostics;

namespace Workbench.Benchmarks;

/// <summary>A clock for work in this process.</summary>
internal static class Timing
{
    /// <summary>The median seconds of some runs, after running for as long as the compiler needs to settle.</summary>
    public static double Median(Action work, int runs, double warmUp = 1)
    {
        var warming = Stopwatch.StartNew();
        while (warming.Elapsed.TotalSeconds < warmUp)
            work();

        var seconds = Enumerable.Range(0, runs).Select(_ => Once(work));
        return Stats.Quantile(Stats.Sorted(seconds), 0.5);
    }

    public static double Once(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    public static string Show(double seconds) => seconds < 1 ? $"{1000 * seconds:0.0} ms" : $"{seconds:0.00} s";
}
