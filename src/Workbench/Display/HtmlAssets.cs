using System.Reflection;
using System.Text.Json;

namespace Workbench;

/// <summary>The styles and the script on which outputs rely, from the folder <c>Assets</c>.</summary>
internal static class HtmlAssets
{
    /// <summary>What marks the script's element.</summary>
    public const string Mark = "data-workbench-assets";

    private static readonly string[] Scripts = ["panels.js", "fit.js", "csv.js", "toolbar.js", "draw.js", "picture.js"];

    private static readonly Lazy<string> LazyScript = new(JoinScripts);

    public static string Style => $"<style>\n{Read("outputs.css")}</style>";

    /// <summary>Adds the styles to a page, and draws its figures. Run again, it does nothing.</summary>
    public static string Script => LazyScript.Value;

    public static string StyleAndScript => $"{Style}<script {Mark}>\n{Script}</script>";

    // With define, module and exports hidden, plotly.js sets window.Plotly even where Jupyter has loaded RequireJS.
    // The key figures that release 0.2.0 stored draw themselves, with workbenchPlotly, workbenchConfig and the event.
    private static string JoinScripts()
    {
        var words = new { syntheticLabel = Html.SyntheticLabel, syntheticMark = Saving.SyntheticMark };
        return $$"""
            (function () {
            if (window.workbenchPicture) return;
            document.head.insertAdjacentHTML("beforeend", {{JsonSerializer.Serialize(Style)}});
            (function (define, module, exports) { {{ReadPlotlyJs()}}
            }).call(window);
            const plotly = window.Plotly;
            const words = {{JsonSerializer.Serialize(words)}};
            {{string.Join('\n', Scripts.Select(Read))}}
            window.workbenchPicture = pictureOf;
            window.workbenchPlotly = plotly;
            window.workbenchConfig = (caption) => ({ ...configFor(caption), responsive: true });
            window.dispatchEvent(new Event("workbench-plotly"));
            })();

            """;
    }

    private static string ReadPlotlyJs()
    {
        var assembly = typeof(Plotly.NET.GenericChart).Assembly;
        var resources = assembly.GetManifestResourceNames();
        return Read(assembly, resources.Single(name => name.EndsWith(".min.js", StringComparison.Ordinal)));
    }

    private static string Read(string asset) => Read(typeof(HtmlAssets).Assembly, $"assets/{asset}");

    private static string Read(Assembly assembly, string resource)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
