using System.Globalization;
using System.Text.RegularExpressions;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>What Linux says about the processes that a test has started.</summary>
internal static class ProcessTree
{
    /// <summary>The ids of a process's children, of their children, and so on.</summary>
    public static List<int> Below(int id)
    {
        var children = AllIds().ToLookup(ParentOf);
        List<int> Descendants(int parent) => [.. children[parent], .. children[parent].SelectMany(Descendants)];
        return Descendants(id);
    }

    public static string CommandLineOf(int id) => Read(id, "cmdline").Replace('\0', ' ');

    public static Task EndedAsync(List<int> ids) =>
        Eventually.TrueAsync(() => ids.TrueForAll(id => Processes.StartTimeOf(id) is null));

    /// <summary>The TCP, UDP and Unix addresses on which these processes listen.</summary>
    public static async Task<List<string>> ListeningAsync(IEnumerable<int> ids)
    {
        var all = await Tool.RunAsync(Programs.Describe("ss", ["-Hltuxnp"], Machine.Root));
        var lines = all.Succeeded().Output.Split('\n').Where(line => ids.Any(id => line.Contains($"pid={id},")));
        return [.. lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[4])];
    }

    private static IEnumerable<int> AllIds() =>
        new DirectoryInfo("/proc")
            .GetDirectories()
            .Where(folder => folder.Name.All(char.IsAsciiDigit))
            .Select(folder => int.Parse(folder.Name, CultureInfo.InvariantCulture));

    private static int? ParentOf(int id)
    {
        var match = Regex.Match(Read(id, "status"), @"PPid:\s*(\d+)");
        return match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    private static string Read(int id, string name)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/{name}");
        }
        catch (IOException)
        {
            // The process has just ended.
            return "";
        }
    }
}
