namespace Workbench.Cli;

/// <summary>The claims of a sweep's finished runs: each on its own, and how often each holds over the seeds.</summary>
internal sealed class SweepClaims
{
    public const string FileName = "claims.csv";

    private const string Seed = "seed";

    private readonly List<ClaimInRun> _claims;
    private readonly List<string> _parameters;
    private readonly List<string> _settings;

    public SweepClaims(IReadOnlyList<(SweepRun Run, IReadOnlyList<ClaimEntry> Claims)> runs)
    {
        var keys = new AreaKeys(runs.Select(run => run.Claims));
        ClaimEntry Keyed(ClaimEntry claim) => claim with { Id = keys.Of(claim) };
        _claims = [.. runs.SelectMany(run => run.Claims, (run, claim) => new ClaimInRun(run.Run, Keyed(claim)))];
        _parameters = [.. runs.SelectMany(run => run.Run.Parameters.Keys).Distinct()];

        // Runs that differ in more than the seed ask different questions, and are counted apart.
        bool Varies(string name) => runs.DistinctBy(run => run.Run.Parameters.GetValueOrDefault(name)).Count() > 1;
        _settings = _parameters.FindAll(name => name != Seed && Varies(name));
    }

    public bool Any => _claims.Count > 0;

    private Provenance? Label =>
        _claims.Exists(one => one.Claim.Outcome == ClaimOutcome.Synthetic) ? DemoArea.Synthetic : null;

    /// <summary>A row for each claim of each run.</summary>
    public Table EachRun()
    {
        object?[] Row(ClaimInRun one)
        {
            var claim = one.Claim;
            var parameters = _parameters.Select(name => SweepPage.ParameterCell(one.Run, name));
            return
            [
                one.Run.Id,
                .. parameters,
                claim.Id,
                ClaimEntry.Word(claim.Outcome),
                claim.Estimate,
                claim.Low,
                claim.High,
            ];
        }

        string[] columns = ["run", .. _parameters, "claim", "outcome", "estimate", "low", "high"];
        return new("Claims", columns, _claims.Select(Row), Label);
    }

    /// <summary>A row for each claim and setting, with the number of runs that had each outcome.</summary>
    public Table Counts()
    {
        var outcomes = _claims
            .Select(one => one.Claim.Outcome)
            .Union([ClaimOutcome.Holds, ClaimOutcome.Fails])
            .Order()
            .ToList();

        object?[] Row(List<ClaimInRun> runs)
        {
            var claim = runs[0].Claim;
            var settings = _settings.Select(name => runs[0].Run.Parameters.GetValueOrDefault(name));
            var counts = outcomes.Select(outcome => runs.Count(one => one.Claim.Outcome == outcome));
            var lowest = runs.Min(one => one.Claim.Estimate);
            var highest = runs.Max(one => one.Claim.Estimate);
            return [claim.Id, .. settings, claim.Claim, .. counts, lowest, highest, claim.Condition];
        }

        string[] columns =
        [
            "Id",
            .. _settings,
            "Claim",
            .. outcomes.Select(ClaimEntry.Word),
            "Lowest estimate",
            "Highest estimate",
            "Needs",
        ];
        return new("Runs with each outcome", columns, OverSeeds().Select(Row), Label);
    }

    /// <summary>The same counts for a terminal.</summary>
    public IEnumerable<string> Lines()
    {
        foreach (var runs in OverSeeds())
        {
            var setting = _settings.Count > 0 ? $" ({SettingOf(runs[0].Run)})" : "";
            yield return $"{runs[0].Claim.Id}{setting}: {ClaimEntry.Tally(runs.Select(one => one.Claim))}";
        }
    }

    private string SettingOf(SweepRun run) =>
        string.Join(", ", _settings.Select(name => $"{name}={run.Parameters.GetValueOrDefault(name, "its default")}"));

    private IEnumerable<List<ClaimInRun>> OverSeeds() =>
        _claims
            .GroupBy(one => one.Claim.Id)
            .SelectMany(sameClaim => sameClaim.GroupBy(one => SettingOf(one.Run)))
            .Select(runs => runs.ToList());

    private sealed record ClaimInRun(SweepRun Run, ClaimEntry Claim);
}
