using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Workbench.Cli;

/// <summary>
/// A second process that ends the tool's kernels and servers if the tool is killed, and so cannot end them itself.
/// </summary>
/// <remarks>It reads their ids from a pipe, which the system closes when the tool dies, however it dies.</remarks>
internal static class Guard
{
    private static readonly Lazy<Process> Watcher = new(StartWatcher);

    /// <summary>Makes sure that a process, with all that it starts, does not outlive this one.</summary>
    public static void Adopt(Process child)
    {
        lock (Watcher)
        {
            try
            {
                Watcher.Value.StandardInput.WriteLine(child.Id.ToString(CultureInfo.InvariantCulture));
            }
            catch (IOException)
            {
                // Someone has ended the guard. The tool still ends its children on every way out but a kill.
            }
        }
    }

    /// <summary>What the guard's own process does.</summary>
    public static void Watch(TextReader ids)
    {
        var children = new List<Child>();
        while (ids.ReadLine() is { } line)
        {
            var id = int.Parse(line, CultureInfo.InvariantCulture);
            if (Processes.StartTimeOf(id) is { } started)
                children.Add(new(id, started));
        }

        // A child that ended long ago may have passed its id on to a stranger.
        foreach (var child in children.Where(child => Processes.StartTimeOf(child.Id) == child.Started))
            End(child.Id);
    }

    private static Process StartWatcher()
    {
        var start = Programs.Describe(Programs.Dotnet, [Programs.Tool, GuardCommand.Verb], AppContext.BaseDirectory);
        start.Environment[KernelSetup.DiagnosticsSwitch] = "0";
        return Programs.Start(start, redirect: true);
    }

    private static void End(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is ArgumentException or Win32Exception or AggregateException)
        {
            // It has just ended by itself.
        }
    }

    private sealed record Child(int Id, DateTime Started);
}
