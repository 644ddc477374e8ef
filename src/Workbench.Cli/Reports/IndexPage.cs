namespace Workbench.Cli;

/// <summary>
/// The first page: for each notebook with a report in a folder, whether its paper's conclusions hold.
/// </summary>
internal static class IndexPage
{
    private const string AboutVerdicts =
        "<p class=\"meta\"><em>agrees</em> and <em>differs</em> compare a value with the paper's, within a tolerance. "
        + "<em>other-data</em> means that the inputs are too unlike the paper's for a verdict, and <em>new</em> that "
        + "nothing was published. A <em>check</em> concerns an input or a fit by construction.</p>";

    public static string Write(string folder)
    {
        var sections = StoredRun.FoldersIn(folder).Select(SectionFor).ToList();
        var runs = sections.Select(section => section.Run).OfType<StoredRun>().ToList();
        var hasFigures = runs.Exists(run => run.Summary.KeyFigure is not null);
        var body = $"""
            <h1>Renewables Workbench</h1>
            {Page.SyntheticBanner(runs.Exists(run => run.IsSynthetic))}
            {(runs.Exists(run => run.Claims.Count > 0) ? SummaryCard.Legend : "")}
            {(sections.Count > 1 ? Contents(sections) : "")}
            {string.Concat(sections.Select(section => Render(section, runs)))}
            {(hasFigures ? Html.PageAssets : "")}
            """;
        var path = Path.Combine(folder, "index.html");
        Storage.WriteText(path, Page.Render("Renewables Workbench", body, wide: true));
        return path;
    }

    private static Section SectionFor(string folder)
    {
        var name = Path.GetFileName(folder);
        try
        {
            return new(name, StoredRun.Read(folder), Problem: null);
        }
        catch (WorkbenchException error)
        {
            return new(name, Run: null, $"This earlier run cannot be read: {error.Message}");
        }
    }

    private static string Contents(List<Section> sections)
    {
        static string Entry(Section section)
        {
            var link = $"<a href=\"#{section.Address}\">{Html.Text(section.Title)}</a>";
            var counts = section.Run is { Run.Failure: null } run ? SummaryCard.Counts(run.Claims) : "did not finish";
            return $"<li>{link}<span class=\"counts\">{counts}</span></li>";
        }

        return $"<ul class=\"overview\">{string.Concat(sections.Select(Entry))}</ul>";
    }

    private static string Render(Section section, List<StoredRun> runs)
    {
        var report = $"{section.Address}/report.html";
        var heading = $"<h2><a href=\"{report}\">{Html.Text(section.Title)}</a></h2>";
        var content = section.Run is { } run
            ? SummaryCard.Render(run, report, withFigure: true) + Disagreements(run, runs) + FoldedFigures(run)
            : Page.Failure(section.Problem);
        return $"<section id=\"{section.Address}\">{heading}{content}</section>";
    }

    private static string Disagreements(StoredRun run, List<StoredRun> runs)
    {
        var earlier = runs.TakeWhile(other => !ReferenceEquals(other, run));
        var items = TwoOutcomes.Explain(run, earlier).Select(sentence => $"<li>{Html.Text(sentence)}</li>").ToList();
        return items.Count == 0
            ? ""
            : $"<p class=\"meta\">Why a country has two outcomes on this page:</p><ul class=\"meta\">{string.Concat(items)}</ul>";
    }

    // A run that tested no claims has nothing else to show.
    private static string FoldedFigures(StoredRun run)
    {
        if (run.Results.Count == 0)
            return "";

        var open = run.Claims.Count == 0 && run.Summary.KeyFigure is null ? " open" : "";
        var label = $"<summary>The figures, one by one. {Html.Text(Result.Tally(run.Results))}.</summary>";
        return $"<details class=\"fold\"{open}>{label}{AboutVerdicts}{ResultsView.Render("", run.Results)}</details>";
    }

    private sealed record Section(string Name, StoredRun? Run, string? Problem)
    {
        public string Title => Run?.Run.Title ?? Name;

        public string Address => Uri.EscapeDataString(Name);
    }
}
