namespace Workbench.Cli;

/// <summary>
/// Gathers a sweep into <c>results.csv</c> and <c>index.html</c>: a row for each run, and a column for each parameter
/// and result. Its claims go into <c>claims.csv</c>.
/// </summary>
internal static class SweepPage
{
    public static string Write(SweepPlan plan)
    {
        var runs = plan.Runs.Select(run => Gather(plan, run)).ToList();
        var isSynthetic = runs.SelectMany(run => run.Results).Any(result => result.Verdict == Verdict.Synthetic);
        var table = Tabulate(runs, isSynthetic);
        Saving.WriteCsv(Path.Combine(plan.Folder, "results.csv"), table.Columns, table.Rows);

        var claims = new SweepClaims(runs.ConvertAll(run => (run.Planned, run.Claims)));
        WriteClaims(claims, plan.Folder);

        var title = $"Sweep of {Path.GetFileNameWithoutExtension(plan.NotebookPath)}";
        var done = runs.Count(run => run.Outcome is { Failure: null });
        var body = $"""
            <h1>{Html.Text(title)}</h1>
            {Page.SyntheticBanner(isSynthetic)}
            <p>{done} of {runs.Count} runs are done.</p>
            {(claims.Any ? ClaimsSection(claims) : "")}
            <h2>Results</h2>
            <p>The table is also in <a href="results.csv">results.csv</a>.</p>
            {Html.Table(table, mostRows: int.MaxValue)}
            <h2>Reports</h2>
            <ul>{string.Concat(runs.Select(ListItem))}</ul>
            """;
        var path = Path.Combine(plan.Folder, "index.html");
        Storage.WriteText(path, Page.Render(title, body, wide: true));
        return path;
    }

    // As text, a negative number would look like a formula and get an apostrophe in the CSV.
    public static object? ParameterCell(SweepRun run, string name)
    {
        var text = run.Parameters.GetValueOrDefault(name);
        if (text is ['-', ..] && WrittenNumber.Parse(text, false) is { } negative)
            return negative;
        return text;
    }

    private static GatheredRun Gather(SweepPlan plan, SweepRun run)
    {
        var outcome = plan.Outcome(run);
        if (outcome is not { Failure: null })
            return new(run, outcome, Results: [], Claims: []);

        var folder = plan.FolderOf(run);
        return new(run, outcome, RunRecord.ResultsIn(folder), ClaimEntry.ReadFrom(folder));
    }

    private static void WriteClaims(SweepClaims claims, string folder)
    {
        var table = claims.EachRun();
        Saving.WriteCsv(Path.Combine(folder, SweepClaims.FileName), table.Columns, table.Rows);
        foreach (var line in claims.Lines())
            Terminal.Line($"  {line}");
    }

    private static string ClaimsSection(SweepClaims claims) =>
        $"""
            <h2>Claims</h2>
            <p>Runs that differ only in their seed are counted together.
            Each run's outcomes are in <a href="{SweepClaims.FileName}">{SweepClaims.FileName}</a>.</p>
            {Html.Table(claims.Counts(), mostRows: int.MaxValue)}
            """;

    private static Table Tabulate(List<GatheredRun> runs, bool isSynthetic)
    {
        var parameterNames = runs.SelectMany(run => run.Planned.Parameters.Keys).Distinct().ToList();
        var keys = new AreaKeys(runs.Select(run => run.Results));
        var resultIds = runs.SelectMany(run => run.Results).Select(keys.Of).Distinct().ToList();
        string[] columns = ["run", .. parameterNames, "status", "data", .. resultIds];
        return new("Results", columns, runs.Select(Row), isSynthetic ? DemoArea.Synthetic : null);

        object?[] Row(GatheredRun run)
        {
            var parameters = parameterNames.Select(name => ParameterCell(run.Planned, name));
            var dataKinds = run.Results.Select(result => result.Data.Word()).Distinct();
            var values = resultIds.Select(id => run.Results.FirstOrDefault(result => keys.Of(result) == id)?.Value);
            return [run.Planned.Id, .. parameters, run.Status, string.Join(" and ", dataKinds), .. values];
        }
    }

    private static string ListItem(GatheredRun run)
    {
        var id = run.Planned.Id;
        var parameters = Html.Text(run.Planned.ToString());
        if (run.Outcome is null)
            return $"<li>{id}: {parameters}, not finished</li>";
        return $"<li><a href=\"runs/{id}/report.html\">{id}</a>: {parameters}{Page.Failure(run.Outcome.Failure)}</li>";
    }

    /// <summary>A run with what its folder holds. Only one that is done has results.</summary>
    private sealed record GatheredRun(
        SweepRun Planned,
        RunRecord? Outcome,
        IReadOnlyList<Result> Results,
        IReadOnlyList<ClaimEntry> Claims
    )
    {
        public string Status =>
            Outcome switch
            {
                null => "not finished",
                { Failure: null } => "done",
                _ => "failed",
            };
    }
}
