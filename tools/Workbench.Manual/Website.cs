using System.Net;
using System.Text.Json.Nodes;

namespace Workbench.Manual;

/// <summary>Builds the manual with docfx, and finishes its pages.</summary>
internal static class Website
{
    // Object's members stand on every type's page, and say nothing about it.
    private const string Noise = ".inheritedMembers a[href^='https:']";

    /// <summary>Returns the path of the first page.</summary>
    public static string Build()
    {
        var site = Checkout.PathOf("site");
        foreach (var stale in new[] { site, Checkout.PathOf("tools/Workbench.Manual/obj/api") }.Where(Directory.Exists))
            Directory.Delete(stale, recursive: true);

        Checkout.Dotnet("tool", "restore");
        Checkout.Dotnet("docfx", "tools/Workbench.Manual/docfx.json", "--warningsAsErrors", "--logLevel", "warning");

        // It names the folders of the machine that built the site.
        File.Delete(Path.Combine(site, "manifest.json"));

        var pages = Page.In(site);
        var contents = JsonNode.Parse(File.ReadAllText(Path.Combine(site, "toc.json")))!;
        var names = new ApiNames(pages);
        foreach (var page in pages)
        {
            Tidy(page);
            names.LinkIn(page);
            page.Document.QuerySelector("nav")!.InnerHtml = Navigation(contents, page);
            page.Save(site);
        }

        SearchIndex.Write(pages, Path.Combine(site, "search-index.js"));

        string[] faults = [.. DeadLinks.In(site), .. names.UnknownIn(pages)];
        return faults.Length == 0
            ? Path.Combine(site, "index.html")
            : throw new InvalidOperationException(string.Join('\n', faults));
    }

    private static void Tidy(Page page)
    {
        foreach (var link in page.Article.QuerySelectorAll(Noise))
            link.ParentElement!.Remove();

        foreach (var heading in page.Article.QuerySelectorAll(".inheritedMembers > h5:only-child"))
            heading.Remove();

        // The hover help needs a Markdown fence inside each example.
        foreach (var code in page.Article.QuerySelectorAll("pre code"))
            code.TextContent = code.TextContent.Replace("```csharp", "").Replace("```", "").Trim();
    }

    private static string Navigation(JsonNode contents, Page page)
    {
        static string NameOf(JsonNode? entry) => WebUtility.HtmlEncode((string)entry!["name"]!);

        string Link(JsonNode? entry)
        {
            var address = (string)entry!["href"]!;
            var mark = address == page.Address ? " aria-current=\"page\"" : "";
            return $"<a href=\"{page.Root}{address}\"{mark}>{NameOf(entry)}</a>";
        }

        string Part(JsonNode? part) =>
            $"<h2>{NameOf(part)}</h2>{string.Concat(part!["items"]!.AsArray().Select(Link))}";

        return string.Concat(contents["items"]!.AsArray().Select(Part));
    }
}
