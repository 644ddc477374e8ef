using System.ComponentModel;
using System.Diagnostics;

namespace Workbench;

/// <summary>Tells whether the process that owns something still lives.</summary>
internal static class Processes
{
    /// <summary>When a process started, in UTC, or null if none of this id is running.</summary>
    public static DateTime? StartTimeOf(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return IsZombie(id) ? null : process.StartTime.ToUniversalTime();
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or Win32Exception or IOException)
        {
            return null;
        }
    }

    // Linux lists a dead process until its parent collects it, which in a container may be never.
    private static bool IsZombie(int id) =>
        OperatingSystem.IsLinux() && File.ReadLines($"/proc/{id}/status").Contains("State:\tZ (zombie)");
}
