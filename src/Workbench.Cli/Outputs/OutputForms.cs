using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>The forms in which an output goes into a notebook, so that each viewer finds one that it can show.</summary>
/// <remarks>
/// JupyterLab's HTML export prints as text every tag beyond a short list, and takes a picture only where an output has
/// no HTML. It ignores <c>text/javascript</c>, which JupyterLab itself prefers in a trusted notebook. So that form holds
/// the whole output, and the HTML only what the export allows. Classic Jupyter and VS Code lack that form.
/// </remarks>
/// <param name="forJupyterLab">Whether the notebook is shown by JupyterLab.</param>
internal sealed class OutputForms(bool forJupyterLab)
{
    private const string LabScript = "text/javascript";
    private const string CommonScript = "application/javascript";

    private static readonly Regex Assets = new(
        $"<script {HtmlAssets.Mark}>(?<script>.*)</script>",
        RegexOptions.Singleline
    );
    private static readonly Regex Undrawable = new(@"<(style|svg|progress)\b.*?</\1>", RegexOptions.Singleline);
    private static readonly Regex Block = new(@"(?<=</?)(details|summary|p)\b");

    public static bool IsOurs(string html) => html.StartsWith("<div class=\"wb ", StringComparison.Ordinal);

    /// <summary>An output's forms, as one output for each figure in it and one for each stretch between them.</summary>
    public static List<JsonObject> Split(JsonObject forms)
    {
        var parts = FigureBox.Split((string?)forms[KernelOutput.Markup] ?? "");
        static JsonObject Alone(string html) =>
            new() { [KernelOutput.Markup] = html, [KernelOutput.Text] = PlainText.Of(html) };
        return parts.Count > 1 ? parts.ConvertAll(Alone) : [forms];
    }

    public static FigureBox? FigureIn(JsonNode? forms) => FigureBox.Whole((string?)forms?[KernelOutput.Markup]);

    /// <summary>The <c>data</c> and <c>metadata</c> of an output, from the kernel's forms and perhaps a picture.</summary>
    public JsonObject Display(JsonObject forms, string? picture = null)
    {
        var data = forms.DeepClone().AsObject();
        var metadata = new JsonObject();
        if ((string?)data[KernelOutput.Markup] is { } html)
            Adapt(data, html);

        if (picture is not null)
        {
            data[Pictures.MimeType] = picture;
            metadata[Pictures.MimeType] = new JsonObject { ["width"] = Pictures.Width };
            if (forJupyterLab)
                data.Remove(KernelOutput.Markup);
        }
        return new() { ["data"] = data, ["metadata"] = metadata };
    }

    // Even of a table, the export prints the tag of its body.
    private static string ForExport(string html) =>
        Block.Replace(PlainText.WithoutTables(Undrawable.Replace(html, "")), "div");

    // JupyterLab empties the element and runs this again when the picture comes, so what was drawn is kept.
    // If the cell that loads the library was cleared, the outputs' script comes from the server, beside the kernel's file.
    private static string ScriptThatShows(string html) =>
        $$"""
            var html = {{JsonSerializer.Serialize(html)}};
            if (element.workbenchHtml !== html) {
              element.workbenchHtml = html;
              element.classList.add("jp-RenderedHTMLCommon");
              element.workbenchNodes = [...document.createRange().createContextualFragment(html).childNodes];
            }
            element.replaceChildren(...element.workbenchNodes);
            if (!window.workbenchPicture && !window.workbenchAsked && element.querySelector(".wb")) {
              window.workbenchAsked = true;
              var base = JSON.parse(document.getElementById("jupyter-config-data").textContent).baseUrl;
              document.head.appendChild(document.createElement("script")).src = base + "{{KernelSpec.ScriptAddress}}";
            }
            """;

    private void Adapt(JsonObject data, string html)
    {
        if (Assets.Match(html) is { Success: true } assets)
        {
            data.Remove(KernelOutput.Markup);
            data[CommonScript] = assets.Groups["script"].Value;
            return;
        }

        // A user's own HTML stays as it was written.
        var isKernels = html.Contains(".dni-treeview", StringComparison.Ordinal);
        if (!forJupyterLab || !(IsOurs(html) || isKernels))
            return;

        data[KernelOutput.Markup] = ForExport(html);
        var isBareText = html.StartsWith("<div class=\"dni-plaintext\">", StringComparison.Ordinal);
        if (!isBareText)
            data[LabScript] = ScriptThatShows(html);
    }
}
