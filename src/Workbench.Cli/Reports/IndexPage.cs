namespace Workbench.Cli;

/// <summary>The page with the verdicts of every notebook that has a report in a folder.</summary>
internal static class IndexPage
{
    public static string Write(string folder)
    {
        var runs = Directory
            .GetDirectories(folder)
            .Where(path =>
                !Path.GetFileName(path).StartsWith('.') && File.Exists(Path.Combine(path, NotebookRun.FileName))
            )
            .Order(StringComparer.Ordinal)
            .Select(Section)
            .ToList();
        var path = Path.Combine(folder, "index.html");
        Storage.WriteText(
            path,
            Page.Render(
                "Renewables Workbench",
                $"""
                <h1>Renewables Workbench</h1>
                {Page.SyntheticBanner(runs.Any(run => run.Synthetic))}
                <p>Each value below was computed in the run that its heading links to. <em>agrees</em> and <em>differs</em> compare it with the paper,
                within a tolerance set beforehand. <em>other-data</em> means that the inputs are too unlike the paper's for a verdict, <em>new</em> that
                nothing was published, and <em>synthetic</em> that the run used demo data.</p>
                {string.Concat(runs.Select(run => run.Html))}
                """
            )
        );
        return path;
    }

    private static (string Html, bool Synthetic) Section(string folder)
    {
        string Heading(string title) =>
            $"<h2><a href=\"{Uri.EscapeDataString(Path.GetFileName(folder))}/report.html\">{Html.Text(title)}</a></h2>";
        try
        {
            var (run, results) = (NotebookRun.Read(folder), Result.Read(Path.Combine(folder, Result.FileName)));
            return (
                Heading(run.Title)
                    + Page.About(run, results)
                    + (results.Count > 0 ? Result.ToHtml(Result.Tally(results), results) : ""),
                results.Any(result => result.Verdict == Verdict.Synthetic)
            );
        }
        catch (Exception error) when (error is WorkbenchException or System.Text.Json.JsonException)
        {
            return (
                $"{Heading(Path.GetFileName(folder))}<div class=\"failure\">This earlier run cannot be read: {Html.Text(error.Message)}</div>",
                false
            );
        }
    }
}
