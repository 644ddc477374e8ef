using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Workbench.Cli;

/// <summary><c>workbench compare</c>: says what differs between two runs, and what was different going in.</summary>
internal sealed class CompareCommand : Command
{
    private const double DefaultTolerance = 1e-9;

    private readonly Argument<string> _first = new("DIR")
    {
        Description = "A folder that reproduce or sweep wrote, or one notebook's folder inside it",
    };

    private readonly Argument<string> _second = new("OTHER") { Description = "Another such folder" };

    private readonly Option<double> _tolerance = new("--tolerance")
    {
        Description = "The share by which two numbers may differ and count as the same",
        HelpName = "SHARE",
        DefaultValueFactory = _ => DefaultTolerance,
        CustomParser = ParseShare,
    };

    public CompareCommand()
        : base("compare", "Say what differs between two runs. The exit code is 1 if a result or an outcome does.")
    {
        Add(_first);
        Add(_second);
        Add(_tolerance);
        SetAction(Run);
    }

    /// <summary>Writes the differences, and returns whether there is none.</summary>
    internal static bool Compare(string first, string second, double tolerance, Action<string> write)
    {
        var runs = RunsIn(first);
        var others = RunsIn(second);

        // One notebook's folder is held against that notebook alone, or against any other single run.
        IEnumerable<string> names = [.. runs.Keys.Union(others.Keys)];
        if (StoredRun.IsIn(first) && StoredRun.IsIn(second))
            others = new() { [runs.Keys.Single()] = others.Values.Single() };
        if (StoredRun.IsIn(first) || StoredRun.IsIn(second))
            names = StoredRun.IsIn(first) ? runs.Keys : others.Keys;

        var areSame = true;
        foreach (var name in names)
        {
            if (runs.TryGetValue(name, out var run) && others.TryGetValue(name, out var other))
            {
                areSame &= Report(name, new RunDifference(run, other, tolerance), write);
            }
            else
            {
                write($"{name}: only in {(run is null ? second : first)}");
                areSame = false;
            }
        }
        return areSame;
    }

    private static bool Report(string name, RunDifference difference, Action<string> write)
    {
        var effects = difference.Effects();
        var count = effects.Count == 1 ? "1 difference" : $"{effects.Count} differences";
        write(effects.Count == 0 ? $"{name}: the same results and outcomes" : $"{name}: {count}");
        foreach (var line in difference.Causes().Concat(effects))
            write($"  {line}");
        return effects.Count == 0;
    }

    private static Dictionary<string, StoredRun> RunsIn(string folder)
    {
        Require.That(Directory.Exists(folder), $"There is no folder {Path.GetFullPath(folder)}.");
        if (StoredRun.IsIn(folder))
        {
            var single = StoredRun.Read(folder);
            return new() { [single.Run.Name] = single };
        }

        var runs = StoredRun.FoldersIn(folder).ToDictionary(path => Path.GetFileName(path), StoredRun.Read);
        foreach (var stored in RunsOfSweep(folder))
            runs.TryAdd(NameInSweep(stored.Run), stored);
        Require.That(runs.Count > 0, $"{folder} holds no finished run. Name a folder that reproduce or sweep wrote.");
        return runs;
    }

    private static string NameInSweep(RunRecord run)
    {
        var parameters = run.Parameters.OrderBy(parameter => parameter.Key, StringComparer.Ordinal).ToDictionary();
        return $"{run.Name} with {Parameters.Describe(parameters)}";
    }

    // A sweep keeps the runs of earlier versions of its notebook, so the latest come first.
    private static IEnumerable<StoredRun> RunsOfSweep(string folder)
    {
        var runs = Path.Combine(folder, "runs");
        var folders = Directory.Exists(runs) ? StoredRun.FoldersIn(runs) : [];
        return folders.Select(StoredRun.Read).OrderByDescending(run => run.Run.Started);
    }

    private static double ParseShare(ArgumentResult given)
    {
        var text = given.Tokens[0].Value;
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var share);
        if (!isNumber || share is not (>= 0 and < 1))
            given.AddError($"--tolerance is '{text}', but it must be a share from 0 to below 1, such as 0.001.");
        return share;
    }

    private int Run(ParseResult given)
    {
        var first = given.GetRequiredValue(_first);
        var second = given.GetRequiredValue(_second);
        return Compare(first, second, given.GetValue(_tolerance), Terminal.Line) ? 0 : 1;
    }
}
