namespace Workbench.Cli;

/// <summary>
/// Gathers a sweep into <c>results.csv</c> and <c>index.html</c>: a row for each run, and a column for each parameter
/// and result.
/// </summary>
internal static class SweepPage
{
    public static string Write(SweepPlan plan)
    {
        var runs = plan.Runs.Select(run => Gather(plan, run)).ToList();
        var isSynthetic = runs.SelectMany(run => run.Results).Any(result => result.Verdict == Verdict.Synthetic);
        var table = Tabulate(runs, isSynthetic);
        Saving.WriteCsv(Path.Combine(plan.Folder, "results.csv"), table.Columns, table.Rows);

        var title = $"Sweep of {Path.GetFileNameWithoutExtension(plan.NotebookPath)}";
        var done = runs.Count(run => run.Outcome is { Failure: null });
        var body = $"""
            <h1>{Html.Text(title)}</h1>
            {Page.SyntheticBanner(isSynthetic)}
            <p>{done} of {runs.Count} runs are done. The table is also in <a href="results.csv">results.csv</a>.</p>
            {Html.Table(table, mostRows: int.MaxValue)}
            <h2>Reports</h2>
            <ul>{string.Concat(runs.Select(ListItem))}</ul>
            """;
        var path = Path.Combine(plan.Folder, "index.html");
        Storage.WriteText(path, Page.Render(title, body));
        return path;
    }

    private static GatheredRun Gather(SweepPlan plan, SweepRun run)
    {
        var outcome = plan.Outcome(run);
        var results = outcome is { Failure: null } ? NotebookRun.ResultsIn(plan.FolderOf(run)) : [];
        return new(run, outcome, results);
    }

    private static Table Tabulate(List<GatheredRun> runs, bool isSynthetic)
    {
        var parameterNames = runs.SelectMany(run => run.Planned.Parameters.Keys).Distinct().ToList();
        var resultIds = runs.SelectMany(run => run.Results).Select(result => result.Id).Distinct().ToList();
        string[] columns = ["run", .. parameterNames, "status", "data", .. resultIds];
        return new("Results", columns, runs.Select(Row), isSynthetic ? DemoArea.Synthetic : null);

        object?[] Row(GatheredRun run)
        {
            var parameters = parameterNames.Select(name => ParameterCell(run.Planned, name));
            var dataKinds = run.Results.Select(result => result.Data.Word()).Distinct();
            var values = resultIds.Select(run.ValueOf);
            return [run.Planned.Id, .. parameters, run.Status, string.Join(" and ", dataKinds), .. values];
        }
    }

    // As text, a negative number would look like a formula and get an apostrophe in the CSV.
    private static object? ParameterCell(SweepRun run, string name)
    {
        var text = run.Parameters.GetValueOrDefault(name);
        if (text is ['-', ..] && WrittenNumber.Parse(text, false) is { } negative)
            return negative;
        return text;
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
    private sealed record GatheredRun(SweepRun Planned, NotebookRun? Outcome, IReadOnlyList<Result> Results)
    {
        public string Status =>
            Outcome switch
            {
                null => "not finished",
                { Failure: null } => "done",
                _ => "failed",
            };

        public double? ValueOf(string resultId) => Results.FirstOrDefault(result => result.Id == resultId)?.Value;
    }
}
