using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Draws figures as PNG, for the viewers of a notebook that run no script.</summary>
internal static class Pictures
{
    public const string MimeType = "image/png";

    /// <summary>The pixels across at which a picture is shown.</summary>
    public const int Width = 860;

    private const double Scale = 1.5;
    private const string Prefix = $"data:{MimeType};base64,";

    /// <summary>Each figure's picture in Base64. The browser starts once, and works in a folder beside a path.</summary>
    public static string[] Draw(IReadOnlyList<FigureBox> figures, InstalledBrowser browser, string beside)
    {
        var all = new JsonArray([.. figures.Select(figure => figure.ToJson())]);
        var drawEach = $"{all.ToJsonString()}.map((figure) => window.workbenchPicture(figure, {Width}, {Scale}))";

        using var page = new DrawingPage(browser, beside);
        var answer = page.Evaluate($"Promise.all({drawEach}).then((pictures) => pictures.join(' '))");
        Require.That(
            answer.StartsWith(Prefix, StringComparison.Ordinal),
            $"{browser.Program} did not draw the figures. {answer}".Trim()
        );
        return Array.ConvertAll(answer.Split(' '), picture => picture[Prefix.Length..]);
    }
}
