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
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseMathematics()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();
    private static readonly Regex Heading = new("<h2 id=\"([^\"]*)\">(.*?)</h2>");

    public static string Render(Notebook notebook, NotebookRun run, IReadOnlyList<Result> results)
    {
        var cells = notebook
            .Cells.Select(cell =>
                cell.Type switch
                {
                    "markdown" => $"<div class=\"prose\">{Prose(cell.Source)}</div>",
                    "code" =>
                        $"<div class=\"code\">{new HtmlFormatter().GetHtmlString(cell.Source, Languages.CSharp)}</div>{string.Concat(cell.Outputs.Select(output => Output(output!)))}",
                    _ => "",
                }
            )
            .ToList();
        var contents = cells
            .Where(cell => cell.StartsWith("<div class=\"prose\"", StringComparison.Ordinal))
            .SelectMany(cell => Heading.Matches(cell))
            .Select(heading => $"<li><a href=\"#{heading.Groups[1]}\">{heading.Groups[2]}</a></li>");
        var synthetic =
            cells.Any(cell => cell.Contains("class=\"wb-flag\"", StringComparison.Ordinal))
            || results.Any(result => result.Verdict == Verdict.Synthetic);
        return Page.Render(
            run.Title,
            $"""
            <p class="meta"><a href="../index.html">All reports</a></p>
            {Page.About(run, results)}{Page.SyntheticBanner(synthetic)}
            {cells.FirstOrDefault()}
            <nav><ul>{string.Concat(contents)}</ul></nav>
            {string.Join('\n', cells.Skip(1))}
            """
        );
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

    private static string Output(JsonNode output)
    {
        var data = output["data"];
        var html = (string?)output["output_type"] switch
        {
            "error" =>
                $"<div class=\"failure\">{Html.Text((string?)output["evalue"])}<details><summary>Details</summary><pre>{Html.Text(Cell.Text(output["traceback"]))}</pre></details></div>",
            "stream" => $"<pre>{Html.Text(Cell.Text(output["text"]))}</pre>",
            _ when (data?["text/html"] ?? data?["image/svg+xml"]) is { } markup => Cell.Text(markup),
            _ when data?["text/markdown"] is { } markdown => Prose(Cell.Text(markdown)),
            _ when data?["image/png"] is { } image =>
                $"<img alt=\"\" src=\"data:image/png;base64,{Html.Text(Cell.Text(image))}\">",
            _ => $"<pre>{Html.Text(Cell.Text(data?.AsObject().FirstOrDefault().Value))}</pre>",
        };
        return $"<div class=\"output\">{html}</div>";
    }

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
