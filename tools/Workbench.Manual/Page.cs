using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Workbench.Manual;

/// <summary>One page of the site.</summary>
/// <param name="Address">Its path from the site's root, with forward slashes.</param>
/// <param name="Document">Its content.</param>
internal sealed record Page(string Address, IDocument Document)
{
    public bool IsApi => Address.StartsWith("api/", StringComparison.Ordinal);

    public IElement Article => Document.QuerySelector("article")!;

    /// <summary>The way from this page up to the site's root.</summary>
    public string Root => IsApi ? "../" : "";

    public static List<Page> In(string site)
    {
        var parser = new HtmlParser();
        Page Read(string path) =>
            new(Path.GetRelativePath(site, path).Replace('\\', '/'), parser.ParseDocument(File.ReadAllText(path)));

        var paths = Directory.GetFiles(site, "*.html", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
        return [.. paths.Select(Read)];
    }

    public void Save(string site) => File.WriteAllText(Path.Combine(site, Address), Document.ToHtml());
}
