using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ColorCode;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;

namespace Workbench.Cli;

/// <summary>An executed notebook as one page: prose, code, tables and live figures.</summary>
internal static class ReportPage
{
    private const string Tools = $"""
        <p class="meta tools"><a href="../index.html">All reports</a>
        <a href="{Reference.FileName}">References as BibTeX</a>
        <label><input type="checkbox" id="hide-code"> Hide the code</label></p>
        """;

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseMathematics()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();
    private static readonly Regex Title = new("(?<=^<div class=\"prose\">)<h1 .*?</h1>");
    private static readonly Regex Heading = new("<h2 id=\"(?<id>[^\"]*)\">(?<title>.*?)</h2>");

    public static string Render(Notebook notebook, StoredRun run)
    {
        var cells = LeftOutCells.Render(notebook.Cells, RenderCell).ToList();
        var showsSyntheticData = cells.Any(cell => cell.Contains("class=\"wb-flag\"", StringComparison.Ordinal));

        // The summary goes between the title and the rest of the first cell.
        var firstCell = cells.FirstOrDefault() ?? "";
        var title = Title.Match(firstCell).Value;
        var body = $"""
            {Tools}
            {title}
            {Page.SyntheticBanner(showsSyntheticData || run.IsSynthetic)}
            {SummaryCard.Render(run, withFigure: false)}
            {(run.Claims.Count > 0 ? SummaryCard.Legend : "")}
            {Title.Replace(firstCell, "", count: 1)}
            {Contents(cells)}
            {string.Join('\n', cells.Skip(1))}
            """;
        return Page.Render(run.Run.Title, body);
    }

    internal static string Prose(string markdown)
    {
        using var writer = new StringWriter();
        var renderer = new HtmlRenderer(writer);
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Insert(0, new InlineMath());
        renderer.ObjectRenderers.Insert(0, new BlockMath());
        renderer.Render(Markdown.Parse(markdown, Pipeline));
        return writer.ToString();
    }

    private static string RenderCell(Cell cell) =>
        cell.Type switch
        {
            "markdown" => $"<div class=\"prose\">{Prose(cell.Source)}</div>",
            "code" => Code(cell),
            _ => "",
        };

    private static string Contents(List<string> renderedCells)
    {
        var prose = renderedCells.Where(cell => cell.StartsWith("<div class=\"prose\"", StringComparison.Ordinal));
        var headings = prose.SelectMany(cell => Heading.Matches(cell));
        var links = headings.Select(heading =>
            $"<li><a href=\"#{heading.Groups["id"]}\">{heading.Groups["title"]}</a></li>"
        );
        return $"<nav><ul>{string.Concat(links)}</ul></nav>";
    }

    private static string Code(Cell cell)
    {
        var source = new HtmlFormatter().GetHtmlString(cell.Source, Languages.CSharp);
        var outputs = cell.Outputs.Select(output => Output(output!));
        var classes = cell.HoldsParameters ? "code parameters" : "code";
        return $"<div class=\"{classes}\">{source}</div>{string.Concat(outputs)}";
    }

    private static string Output(JsonNode output)
    {
        var html = (string?)output["output_type"] switch
        {
            "error" => Error(output),
            "stream" => Preformatted(output["text"]),
            _ => RichestForm(output["data"]),
        };
        return $"<div class=\"output\">{html}</div>";
    }

    private static string Error(JsonNode output)
    {
        var cause = Html.Text((string?)output["evalue"]);
        var traceback = Preformatted(output["traceback"]);
        return $"<div class=\"failure\">{cause}<details><summary>Details</summary>{traceback}</details></div>";
    }

    private static string RichestForm(JsonNode? data)
    {
        if ((data?["text/html"] ?? data?["image/svg+xml"]) is { } markup)
            return Cell.Text(markup);
        if (data?["text/markdown"] is { } markdown)
            return Prose(Cell.Text(markdown));
        if (data?["image/png"] is { } image)
            return $"<img alt=\"\" src=\"data:image/png;base64,{Html.Text(Cell.Text(image))}\">";
        return Preformatted(data?.AsObject().FirstOrDefault().Value);
    }

    private static string Preformatted(JsonNode? text) => $"<pre>{Html.Text(Cell.Text(text))}</pre>";

    private sealed class InlineMath : HtmlObjectRenderer<MathInline>
    {
        protected override void Write(HtmlRenderer renderer, MathInline obj) =>
            renderer.Write(TexMath.ToMathMl(obj.Content.ToString(), block: obj.DelimiterCount > 1));
    }

    private sealed class BlockMath : HtmlObjectRenderer<MathBlock>
    {
        protected override void Write(HtmlRenderer renderer, MathBlock obj) =>
            renderer.Write(TexMath.ToMathMl(obj.Lines.ToString(), block: true));
    }
}
