using System.Diagnostics;
using System.Text.Json;

namespace Workbench.Benchmarks;

/// <summary>One contender's time.</summary>
/// <param name="Name">Who ran.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Check">A figure of what it computed, which shows that all did the same work.</param>
/// <param name="Megabytes">The peak memory of its process, if that is of interest.</param>
internal sealed record Measurement(string Name, double Seconds, double Check, double? Megabytes = null)
{
    /// <summary>What a program prints as JSON: a measurement, or null if it fails or lacks something.</summary>
    public static Measurement? PrintedBy(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            Console.Error.WriteLine(
                $"  '{start.ArgumentList[1]}' ended with exit code {process.ExitCode}, and is left out."
            );
            return null;
        }

        // A library may print lines of its own before the answer.
        return JsonSerializer.Deserialize<Measurement>(output.TrimEnd().Split('\n')[^1], JsonSerializerOptions.Web);
    }

    /// <summary>Prints our time, and below it each peer's, the fastest first.</summary>
    public static void Report(string work, string check, Measurement ours, params Measurement?[] peers)
    {
        Console.WriteLine($"{work}: {ours.Describe(check)}");
        foreach (var peer in peers.OfType<Measurement>().OrderBy(peer => peer.Seconds))
            Console.WriteLine($"  {peer.Seconds / ours.Seconds:0.0}× {peer.Name}: {peer.Describe(check)}");
    }

    public void Print() => Console.WriteLine(JsonSerializer.Serialize(this, JsonSerializerOptions.Web));

    private string Describe(string check)
    {
        var memory = Megabytes is null ? "" : $", peak {Megabytes:0} MB";
        return $"{Timing.Show(Seconds)}{memory}, {check} {Check:G5}";
    }
}
