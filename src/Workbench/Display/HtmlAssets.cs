namespace Workbench;

/// <summary>The styles and the script on which outputs rely.</summary>
internal static class HtmlAssets
{
    private static readonly string[] Rules =
    [
        ".wb { margin: .5em 0 .9em; max-width: 100%; overflow-x: auto; }",
        ".wb table { border-collapse: collapse; margin: .3em 0; font-size: 13px; "
            + "font-variant-numeric: tabular-nums; table-layout: auto; }",
        ".wb table th, .wb table td { padding: .3em .8em; border-bottom: 1px solid #8884; "
            + "text-align: left; vertical-align: top; }",
        ".wb table .wb-number { text-align: right; }",
        ".wb table .wb-short { white-space: nowrap; }",
        ".wb .wb-title { font-weight: 600; }",
        ".wb .wb-note { font-size: 12px; opacity: .75; }",
        ".wb .wb-flag { background: #fff3cd; color: #5c4400; padding: .15em .5em; border-radius: 3px; "
            + "font-size: 12px; font-weight: 600; }",
        ".wb .wb-left-out { font-style: italic; opacity: .75; }",
        ".wb .wb-notice { border-left: 4px solid #e69f00; padding: .3em .8em; white-space: pre-line; }",
    ];

    private static readonly Lazy<string> LazyStyleAndScript = new(() => Style + Script());

    public static string Style =>
        $"<style>\n{string.Join('\n', Rules)}\n{ClaimView.Style}\n{ClaimGrid.Style}\n</style>";

    public static string StyleAndScript => LazyStyleAndScript.Value;

    // With define, module and exports hidden, plotly.js sets window.Plotly even where Jupyter has loaded RequireJS.
    private static string Script() =>
        $$"""
            <script data-workbench-assets>
            {{Toolbar.Script}}
            if (!window.workbenchPlotly) {
              (function (define, module, exports) { {{ReadPlotlyJs()}}
              }).call(window);
              window.workbenchPlotly = window.Plotly;
              window.dispatchEvent(new Event("workbench-plotly"));
            }
            </script>
            """;

    private static string ReadPlotlyJs()
    {
        var assembly = typeof(Plotly.NET.GenericChart).Assembly;
        var resources = assembly.GetManifestResourceNames();
        var script = resources.Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var reader = new StreamReader(assembly.GetManifestResourceStream(script)!);
        return reader.ReadToEnd();
    }
}
