namespace Workbench.Cli;

/// <summary>
/// The frame of every page that the tool writes. Its policy forbids the browser any request, so a page cannot need the
/// network.
/// </summary>
internal static class Page
{
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";

    private const string Banner =
        "<div class=\"banner\"><strong>Synthetic data.</strong> What is labelled so below comes from seeded demo data. "
        + "It shows the method, and reproduces nothing.</div>";

    public static string Render(string title, string body, bool wide = false)
    {
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{Html.Text(title)}</title>
            <style>{Resource("report.css")}</style>
            {Html.Style}
            </head>
            <body><main{(wide ? " class=\"wide\"" : "")}>
            {body}
            </main><script>{Resource("print.js")}</script></body>
            </html>
            """;
    }

    /// <summary>When and how a notebook ran, whether it failed, and whether its data was synthetic.</summary>
    public static string About(RunRecord run, IReadOnlyList<Result> results)
    {
        var line = FormattableString.Invariant(
            $"{run.Name}, run on {Names.Time(run.Started)} UTC in {run.Seconds:0} s"
        );
        var areasByKind = results
            .Where(result => result.Area.Length > 0)
            .GroupBy(result => result.Data, result => result.Area);
        var data = areasByKind.Select(areas => $"{areas.Key.Word()} data for {Names.List(areas.Distinct())}").ToList();
        if (data.Count > 0)
            line += $" on {string.Join(" and ", data)}";
        if (run.Parameters.Count > 0)
            line += $", with {Parameters.Describe(run.Parameters)}";
        return $"<p class=\"meta\">{Html.Text(line)}.</p>{Failure(run.Failure)}";
    }

    /// <summary>A box with the message, or nothing if there is none.</summary>
    public static string Failure(string? message) =>
        message is null ? "" : $"<div class=\"failure\">{Html.Text(message)}</div>";

    public static string SyntheticBanner(bool synthetic) => synthetic ? Banner : "";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
