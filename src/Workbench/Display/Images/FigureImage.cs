using System.Text;

namespace Workbench;

/// <summary>A size in pixels, of which an inch has 96, and how many of a PNG's pixels make one of those.</summary>
internal sealed record ImageSize(int Width, int Height, double Scale);

/// <summary>Draws a chart as SVG, PDF or PNG, by running plotly.js in a browser.</summary>
internal sealed class FigureImage(string chartJson, string title, ImageSize size)
{
    public static bool IsImage(string path) => FormatOf(path) is "svg" or "pdf" or "png";

    public void Save(string path, InstalledBrowser browser)
    {
        using var page = new DrawingPage(browser, beside: path);

        // The content of the data URL that plotly.js makes.
        string Draw(string format, double scale)
        {
            var options = $"format: \"{format}\", width: {size.Width}, height: {size.Height}, scale: {scale}";
            var answer = page.Evaluate($"window.workbenchPlotly.toImage({chartJson}, {{ {options} }})");
            Require.That(
                answer.StartsWith("data:image/", StringComparison.Ordinal),
                $"{browser.Program} did not draw the figure '{title}'. {answer}".Trim()
            );
            return answer[(answer.IndexOf(',', StringComparison.Ordinal) + 1)..];
        }

        string DrawSvg() => Uri.UnescapeDataString(Draw("svg", scale: 1));

        var image = FormatOf(path) switch
        {
            "png" => Convert.FromBase64String(Draw("png", size.Scale)),
            "svg" => Encoding.UTF8.GetBytes(DrawSvg()),
            _ => page.Print(HeadForPrinting(), DrawSvg()),
        };
        Require.That(image is not null, $"{browser.Program} did not print the figure '{title}'.");
        Storage.Write(path, stream => stream.Write(image));
    }

    private static string FormatOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    private string HeadForPrinting()
    {
        var style =
            $"@page {{ size: {size.Width}px {size.Height}px; margin: 0 }} "
            + "body { margin: 0 } svg { position: fixed; top: 0; left: 0 }";
        return $"<title>{Html.Text(title)}</title><style>{style}</style>";
    }
}
