namespace Workbench.Cli;

/// <summary>Gathers a sweep into <c>results.csv</c> and <c>index.html</c>: a row for each run, and a column for each parameter and result.</summary>
internal static class SweepPage
{
    public static string Write(SweepPlan plan)
    {
        var runs = plan
            .Runs.Select(run => (Run: run, Outcome: plan.Outcome(run)))
            .Select(one =>
                (
                    one.Run,
                    one.Outcome,
                    Results: one.Outcome is { Failure: null }
                        ? Result.Read(Path.Combine(plan.FolderOf(one.Run), Result.FileName))
                        : []
                )
            )
            .ToList();
        var (names, ids) = (
            plan.Runs.SelectMany(run => run.Parameters.Keys).Distinct().ToList(),
            runs.SelectMany(one => one.Results).Select(result => result.Id).Distinct().ToList()
        );
        var synthetic = runs.SelectMany(one => one.Results).Any(result => result.Verdict == Verdict.Synthetic);
        var title = $"Sweep of {Path.GetFileNameWithoutExtension(plan.NotebookPath)}";
        var table = new Table(
            "Results",
            ["run", .. names, "status", "data", .. ids],
            runs.Select(one =>
                (object?[])
                    [
                        one.Run.Id,
                        .. names.Select(name =>
                            one.Run.Parameters.GetValueOrDefault(name) is var text
                            && text is ['-', ..]
                            && WrittenNumber.Parse(text, false) is { } negative
                                ? (object)negative
                                : text
                        ),
                        one.Outcome switch
                        {
                            null => "not finished",
                            { Failure: null } => "done",
                            _ => "failed",
                        },
                        string.Join(" and ", one.Results.Select(result => result.Data.Word()).Distinct()),
                        .. ids.Select(id => one.Results.FirstOrDefault(result => result.Id == id)?.Value),
                    ]
            ),
            synthetic ? DemoArea.Synthetic : null
        );
        Saving.WriteCsv(Path.Combine(plan.Folder, "results.csv"), table.Columns, table.Rows);

        var links = runs.Select(one =>
            one.Outcome is null
                ? $"<li>{one.Run.Id}: {Html.Text($"{one.Run}")}, not finished</li>"
                : $"<li><a href=\"runs/{one.Run.Id}/report.html\">{one.Run.Id}</a>: {Html.Text($"{one.Run}")}{(one.Outcome.Failure is { } failure ? $"<div class=\"failure\">{Html.Text(failure)}</div>" : "")}</li>"
        );
        var path = Path.Combine(plan.Folder, "index.html");
        Storage.WriteText(
            path,
            Page.Render(
                title,
                $"""
                <h1>{Html.Text(title)}</h1>
                {Page.SyntheticBanner(synthetic)}
                <p>{runs.Count(one =>
                    one.Outcome is { Failure: null }
                )} of {runs.Count} runs are done. The table is also in <a href="results.csv">results.csv</a>.</p>
                {Html.Table(table, mostRows: int.MaxValue)}
                <h2>Reports</h2>
                <ul>{string.Concat(links)}</ul>
                """
            )
        );
        return path;
    }
}
