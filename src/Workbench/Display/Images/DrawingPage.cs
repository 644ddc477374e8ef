using System.Net;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Runs pages of ours in a browser, in a folder that is removed afterwards.</summary>
/// <param name="browser">The browser.</param>
/// <param name="beside">
/// A path beside which the folder is made. A browser from a snap or a flatpak cannot read the temporary files.
/// </param>
internal sealed class DrawingPage(InstalledBrowser browser, string beside) : IDisposable
{
    private const string Policy =
        "<meta charset=\"utf-8\"><meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        + "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:\">";

    // The page's timers run ahead by this much before the browser prints it, which takes no real time.
    private const string RunTimers = "--virtual-time-budget=60000";

    private static readonly Regex Answer = new("<pre id=\"answer\">(?<text>[^<]*)</pre>");

    private readonly string _folder = $"{Path.GetFullPath(beside)}.{Guid.NewGuid():N}.drawing";

    /// <summary>What a JavaScript promise comes to, or why it failed. It can use the outputs' script.</summary>
    public string Evaluate(string promise)
    {
        var script = $$"""
            function answer(text) {
              document.documentElement.innerHTML = "<pre id=answer></pre>";
              document.getElementById("answer").textContent = text;
            }
            ({{promise}}).then(answer, answer);
            """;
        var page = Write(Html.PageAssets, $"<script>{script}</script>");
        var printed = browser.Open(page, RunTimers, "--dump-dom");
        return WebUtility.HtmlDecode(Answer.Match(printed).Groups["text"].Value);
    }

    /// <summary>A page as PDF, or null if the browser wrote none.</summary>
    public byte[]? Print(string head, string body)
    {
        var pdf = Path.Combine(_folder, "page.pdf");
        browser.Open(Write(head, body), "--no-pdf-header-footer", $"--print-to-pdf={pdf}");
        return File.Exists(pdf) ? File.ReadAllBytes(pdf) : null;
    }

    // A browser's helper processes may hold its profile for a moment after it has ended.
    public void Dispose()
    {
        const int Attempts = 20;
        for (var attempt = 0; attempt < Attempts && Directory.Exists(_folder); attempt++)
        {
            try
            {
                Directory.Delete(_folder, recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(100));
            }
        }
    }

    private string Write(string head, string body)
    {
        var page = Path.Combine(_folder, "page.html");
        Storage.WriteText(page, $"<!DOCTYPE html><html><head>{Policy}{head}</head><body>{body}</body></html>");
        return page;
    }
}
