using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>A size in pixels, of which an inch has 96, and how many of a PNG's pixels make one of those.</summary>
internal sealed record ImageSize(int Width, int Height, double Scale);

/// <summary>Draws a chart as SVG, PDF or PNG, by running plotly.js in a browser.</summary>
internal sealed class FigureImage(string chartJson, string title, ImageSize size)
{
    private const string Policy =
        "<meta charset=\"utf-8\"><meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        + "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:\">";

    // The page's timers run ahead by this much before the browser prints it, which takes no real time.
    private const string RunTimers = "--virtual-time-budget=60000";

    private static readonly Regex Answer = new("<pre id=\"answer\">(?<text>[^<]*)</pre>");

    public static bool IsImage(string path) => FormatOf(path) is "svg" or "pdf" or "png";

    public void Save(string path, InstalledBrowser browser)
    {
        // Beside the target and not among the temporary files, which a browser from a snap or a flatpak cannot read.
        var scratch = $"{Path.GetFullPath(path)}.{Guid.NewGuid():N}.drawing";
        try
        {
            var image = FormatOf(path) switch
            {
                "png" => Convert.FromBase64String(Draw("png", browser, scratch)),
                "svg" => Encoding.UTF8.GetBytes(DrawSvg(browser, scratch)),
                _ => Print(DrawSvg(browser, scratch), browser, scratch),
            };
            Storage.Write(path, stream => stream.Write(image));
        }
        finally
        {
            Remove(scratch);
        }
    }

    private static string FormatOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    // A browser's helper processes may hold its profile for a moment after it has ended.
    private static void Remove(string scratch)
    {
        const int Attempts = 20;
        for (var attempt = 0; attempt < Attempts && Directory.Exists(scratch); attempt++)
        {
            try
            {
                Directory.Delete(scratch, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(100));
            }
        }
    }

    private string DrawSvg(InstalledBrowser browser, string scratch) =>
        Uri.UnescapeDataString(Draw("svg", browser, scratch));

    /// <summary>The content of the data URL that plotly.js makes.</summary>
    private string Draw(string format, InstalledBrowser browser, string scratch)
    {
        var scale = format == "png" ? size.Scale : 1;
        var options = $"format: \"{format}\", width: {size.Width}, height: {size.Height}, scale: {scale}";
        var page = Path.Combine(scratch, "draw.html");
        Storage.WriteText(
            page,
            $$"""
            <!DOCTYPE html><html><head>{{Policy}}{{Html.PageAssets}}</head><body><script>
            function answer(text) {
              document.documentElement.innerHTML = "<pre id=answer></pre>";
              document.getElementById("answer").textContent = text;
            }
            window.workbenchPlotly.toImage({{chartJson}}, { {{options}} }).then(answer, answer);
            </script></body></html>
            """
        );

        var answer = WebUtility.HtmlDecode(
            Answer.Match(browser.Open(page, RunTimers, "--dump-dom")).Groups["text"].Value
        );
        Require.That(
            answer.StartsWith("data:image/", StringComparison.Ordinal),
            $"{browser.Program} did not draw the figure '{title}'. {answer}".Trim()
        );
        return answer[(answer.IndexOf(',', StringComparison.Ordinal) + 1)..];
    }

    private byte[] Print(string svg, InstalledBrowser browser, string scratch)
    {
        var style =
            $"@page {{ size: {size.Width}px {size.Height}px; margin: 0 }} "
            + "body { margin: 0 } svg { position: fixed; top: 0; left: 0 }";
        var head = $"{Policy}<title>{Html.Text(title)}</title><style>{style}</style>";
        var page = Path.Combine(scratch, "print.html");
        Storage.WriteText(page, $"<!DOCTYPE html><html><head>{head}</head><body>{svg}</body></html>");

        var pdf = Path.Combine(scratch, "figure.pdf");
        browser.Open(page, "--no-pdf-header-footer", $"--print-to-pdf={pdf}");
        Require.That(File.Exists(pdf), $"{browser.Program} did not print the figure '{title}'.");
        return File.ReadAllBytes(pdf);
    }
}
