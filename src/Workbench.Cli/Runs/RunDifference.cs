using System.Globalization;

namespace Workbench.Cli;

/// <summary>What differs between two runs of a notebook, and what was different going in.</summary>
/// <param name="first">One run.</param>
/// <param name="second">The other.</param>
/// <param name="tolerance">The share by which two numbers may differ and still count as the same.</param>
internal sealed class RunDifference(StoredRun first, StoredRun second, double tolerance)
{
    private const int HashDigitsShown = 12;

    /// <summary>A line for each result or claim that differs, and for a run that failed.</summary>
    public List<string> Effects()
    {
        var results = Changes(
            first.Results,
            second.Results,
            new AreaKeys(first.Results, second.Results).Of,
            AreSame,
            Describe
        );
        var claims = Changes(
            first.Claims,
            second.Claims,
            new AreaKeys(first.Claims, second.Claims).Of,
            AreSame,
            Describe
        );
        List<string> lines = [.. claims.Select(line => $"claim {line}"), .. results.Select(line => $"result {line}")];
        if (first.Run.Failure != second.Run.Failure)
            lines.Insert(0, $"run: {first.Run.Failure ?? "finished"} → {second.Run.Failure ?? "finished"}");
        return lines;
    }

    /// <summary>A line for each thing that could move a result, which says whether it changed.</summary>
    public List<string> Causes()
    {
        var a = first.Run;
        var b = second.Run;
        return
        [
            .. Inputs(a.Inputs, b.Inputs),
            Parameters(a.Parameters, b.Parameters),
            Compare("build", a.Library?.ToString(), b.Library?.ToString()),
            Compare("notebook", Short(a.NotebookSha256), Short(b.NotebookSha256)),
            Compare("platform", a.Platform?.ToString(), b.Platform?.ToString()),
        ];
    }

    private static string Compare(string subject, string? before, string? after)
    {
        if (before is null || after is null)
            return $"{subject}: not recorded";
        return before == after ? $"{subject}: the same" : $"{subject} changed: {before} → {after}";
    }

    private static string Parameters(IReadOnlyDictionary<string, string> a, IReadOnlyDictionary<string, string> b)
    {
        const string Unset = "its default";
        var names = a.Keys.Union(b.Keys).Where(name => a.GetValueOrDefault(name) != b.GetValueOrDefault(name)).ToList();
        var changes = names.Select(name =>
            $"{name} {a.GetValueOrDefault(name, Unset)} → {b.GetValueOrDefault(name, Unset)}"
        );
        return names.Count == 0 ? "parameters: the same" : $"parameters changed: {string.Join("; ", changes)}";
    }

    private static List<string> Inputs(IReadOnlyList<Input>? a, IReadOnlyList<Input>? b)
    {
        if (a is null || b is null)
            return ["inputs: not recorded"];

        // A file that only moved is the same input.
        var shared = a.Select(input => input.Sha256).Intersect(b.Select(input => input.Sha256)).ToHashSet();
        List<IGrouping<string, Input>> Unshared(IReadOnlyList<Input> inputs) =>
            [.. inputs.Where(input => !shared.Contains(input.Sha256)).GroupBy(input => input.Name)];
        static string Hashes(IEnumerable<Input> files) =>
            string.Join(" and ", files.Select(file => Short(file.Sha256)));

        var changes = Changes(Unshared(a), Unshared(b), files => files.Key, (_, _) => false, Hashes);
        return changes.Count == 0 ? ["inputs: the same"] : ["inputs changed:", .. changes.Select(line => $"  {line}")];
    }

    private static List<string> Changes<T>(
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> idOf,
        Func<T, T, bool> areSame,
        Func<T, string> describe
    )
        where T : class
    {
        string Described(T? item) => item is null ? "absent" : describe(item);

        var lines = new List<string>();
        foreach (var id in before.Select(idOf).Union(after.Select(idOf)))
        {
            var a = before.FirstOrDefault(item => idOf(item) == id);
            var b = after.FirstOrDefault(item => idOf(item) == id);
            if (a is null || b is null || !areSame(a, b))
                lines.Add($"{id}: {Described(a)} → {Described(b)}");
        }
        return lines;
    }

    private static string? Short(string? hash) => hash?[..Math.Min(hash.Length, HashDigitsShown)];

    // Enough digits to show any difference beyond the default tolerance.
    private static string Digits(double? number) => number?.ToString("G10", CultureInfo.InvariantCulture) ?? "none";

    private static string Describe(Result result) => $"{Digits(result.Value)} ({Result.Word(result.Verdict)})";

    private static string Describe(ClaimEntry claim)
    {
        var outcome = ClaimEntry.Word(claim.Outcome);
        var interval = $"{Digits(claim.Estimate)}, from {Digits(claim.Low)} to {Digits(claim.High)}";
        return claim.Low is null ? outcome : $"{outcome} ({interval})";
    }

    private bool AreSame(Result a, Result b) => a.Verdict == b.Verdict && AreClose(a.Value, b.Value);

    private bool AreSame(ClaimEntry a, ClaimEntry b) =>
        a.Outcome == b.Outcome
        && AreClose(a.Estimate, b.Estimate)
        && AreClose(a.Low, b.Low)
        && AreClose(a.High, b.High);

    private bool AreClose(double? first, double? second)
    {
        if (first is not { } a || second is not { } b)
            return first == second;
        return Math.Abs(a - b) <= tolerance * Math.Max(Math.Abs(a), Math.Abs(b));
    }
}
