using System.Text.RegularExpressions;
using ColorCode;

namespace Workbench.Cli;

/// <summary>An executed notebook as one page: prose, code, tables and live figures.</summary>
internal sealed class ReportPage(Notebook notebook, StoredRun run, ClaimPlaces places)
{
    private static readonly Regex Title = new("(?<=^<div class=\"prose\">)<h1 .*?</h1>");
    private static readonly Regex Heading = new("<h(?<level>[2-4]) id=\"(?<id>[^\"]*)\">(?<title>.*?)</h\\k<level>>");

    private readonly Dictionary<(string Id, string Area), string> _claimAnchors = Anchors.OfClaims(run.Claims);
    private readonly ILookup<Cell?, ClaimEntry> _claimsByCell = run.Claims.ToLookup(places.Of);
    private readonly Anchors _figureAnchors = new();
    private readonly Dictionary<string, int> _headingCounts = [];
    private readonly List<string> _contents = [];
    private bool _hasAssets;

    /// <summary>The page, with a link to the one that lists it among others.</summary>
    public string Render(string overview)
    {
        var cells = LeftOutCells.Render(notebook.Cells, ClaimTargets, RenderCell).ToList();
        var showsSyntheticData = cells.Any(cell => cell.Contains("class=\"wb-flag\"", StringComparison.Ordinal));

        // The summary goes between the title and the rest of the first cell.
        var firstCell = cells.FirstOrDefault() ?? "";
        var title = Title.Match(firstCell).Value;
        var body = $"""
            <p class="meta tools"><a href="{overview}">All reports</a>
            <a href="{Reference.FileName}">References as BibTeX</a>
            <label><input type="checkbox" id="hide-code"> Hide the code</label></p>
            {title}{ClaimTargets(null)}
            {Page.SyntheticBanner(showsSyntheticData || run.IsSynthetic)}
            {SummaryCard.Render(run, report: "", withFigure: false)}
            {(run.Claims.Count > 0 ? SummaryCard.Legend : "")}
            {Title.Replace(firstCell, "", count: 1)}
            <nav aria-label="Contents"><ul>{string.Concat(_contents)}</ul></nav>
            {string.Join('\n', cells.Skip(1))}
            """;
        return Page.Render(run.Run.Title, body);
    }

    private static string SelfLink(string id, string what) =>
        $"<a class=\"anchor\" href=\"#{id}\" aria-label=\"Link to this {what}\"></a>";

    private static string Highlighted(Cell cell)
    {
        var language = cell.Language switch
        {
            Polyglot.CSharp => Languages.CSharp,
            Polyglot.FSharp => Languages.FSharp,
            "pwsh" => Languages.PowerShell,
            var other => Languages.FindById(other),
        };
        var source = language is null
            ? $"<pre>{Html.Text(cell.Source)}</pre>"
            : new HtmlFormatter().GetHtmlString(cell.Source, language);
        var label = cell.Kernel == Polyglot.CSharp ? "" : $"<span class=\"language\">{Html.Text(cell.Kernel)}</span>";
        return label + source;
    }

    private string ClaimTargets(Cell? cell) =>
        string.Concat(
            _claimsByCell[cell]
                .Select(claim => $"<div id=\"{_claimAnchors[(claim.Id, claim.Area)]}\" class=\"target\"></div>")
        );

    private string RenderCell(Cell cell) =>
        cell.Type switch
        {
            "markdown" => $"<div class=\"prose\">{Heading.Replace(Prose.ToHtml(cell.Source), Anchored)}</div>",
            "code" => Code(cell),
            _ => "",
        };

    // Each cell's Markdown is rendered alone, so two sections of one name come with one id.
    private string Anchored(Match heading)
    {
        var (level, name, title) = (heading.Groups["level"], heading.Groups["id"].Value, heading.Groups["title"]);
        var count = _headingCounts[name] = _headingCounts.GetValueOrDefault(name) + 1;
        var id = count == 1 ? name : $"{name}-{count}";
        if (level.Value == "2")
            _contents.Add($"<li><a href=\"#{id}\">{title}</a></li>");
        return $"<h{level} id=\"{id}\">{title}{SelfLink(id, "section")}</h{level}>";
    }

    private string Code(Cell cell)
    {
        var rendered = cell.Outputs.Select(output => OutputView.Render(output!)).Where(IsNeeded);
        var outputs = OutputView.WithFewNotices(rendered);
        var shown = outputs.Select(html => $"<div class=\"output\">{FigureBox.ReplaceEach(html, Anchored)}</div>");
        var classes = cell.HoldsParameters ? "code parameters" : "code";
        return $"<div class=\"{classes}\">{Highlighted(cell)}</div>{string.Concat(shown)}";
    }

    // Each language that loads the library brings the outputs' script again.
    private bool IsNeeded(string output)
    {
        var isAssets = output.Contains(HtmlAssets.Mark, StringComparison.Ordinal);
        var isRepeat = isAssets && _hasAssets;
        _hasAssets |= isAssets;
        return !isRepeat;
    }

    private string Anchored(FigureBox figure)
    {
        var id = _figureAnchors.For("figure", figure.Caption);
        var endOfCaption = figure.Html.IndexOf("</div>", StringComparison.Ordinal);
        return $"<div id=\"{id}\">{figure.Html.Insert(endOfCaption, SelfLink(id, "figure"))}</div>";
    }
}
