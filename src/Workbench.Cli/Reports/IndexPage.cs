using System.Text.Json;

namespace Workbench.Cli;

/// <summary>The page with the verdicts of every notebook that has a report in a folder.</summary>
internal static class IndexPage
{
    private const string Introduction =
        "<p>Each value below was computed in the run that its heading links to. "
        + "<em>agrees</em> and <em>differs</em> compare it with the paper,\n"
        + "within a tolerance set beforehand. "
        + "<em>other-data</em> means that the inputs are too unlike the paper's for a verdict, <em>new</em> that\n"
        + "nothing was published, and <em>synthetic</em> that the run used demo data.</p>";

    public static string Write(string folder)
    {
        var runFolders = Directory.GetDirectories(folder).Where(HoldsFinishedRun).Order(StringComparer.Ordinal);
        var sections = runFolders.Select(SectionFor).ToList();
        var body = $"""
            <h1>Renewables Workbench</h1>
            {Page.SyntheticBanner(sections.Any(section => section.IsSynthetic))}
            {Introduction}
            {string.Concat(sections.Select(section => section.Markup))}
            """;
        var path = Path.Combine(folder, "index.html");
        Storage.WriteText(path, Page.Render("Renewables Workbench", body));
        return path;
    }

    // A run that is under way has a hidden folder.
    private static bool HoldsFinishedRun(string folder) =>
        !Path.GetFileName(folder).StartsWith('.') && File.Exists(Path.Combine(folder, NotebookRun.FileName));

    private static Section SectionFor(string folder)
    {
        var name = Path.GetFileName(folder);
        try
        {
            var run = NotebookRun.Read(folder);
            var results = NotebookRun.ResultsIn(folder);
            var verdicts = results.Count > 0 ? Result.ToHtml(Result.Tally(results), results) : "";
            var isSynthetic = results.Any(result => result.Verdict == Verdict.Synthetic);
            return new(Heading(run.Title) + Page.About(run, results) + verdicts, isSynthetic);
        }
        catch (Exception error) when (error is WorkbenchException or JsonException)
        {
            var failure = Page.Failure($"This earlier run cannot be read: {error.Message}");
            return new(Heading(name) + failure, IsSynthetic: false);
        }

        string Heading(string title) =>
            $"<h2><a href=\"{Uri.EscapeDataString(name)}/report.html\">{Html.Text(title)}</a></h2>";
    }

    private sealed record Section(string Markup, bool IsSynthetic);
}
