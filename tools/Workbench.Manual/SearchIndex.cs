using System.Text.Json;
using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace Workbench.Manual;

/// <summary>The text of each section and each member, as a script: a page that is opened as a file cannot fetch JSON.</summary>
internal static class SearchIndex
{
    public static void Write(IEnumerable<Page> pages, string path)
    {
        var sections = pages.Where(page => page.Address != "api/Workbench.html").SelectMany(SectionsOf);
        File.WriteAllText(path, $"const sections = {JsonSerializer.Serialize(sections, JsonSerializerOptions.Web)};");
    }

    private static IEnumerable<Section> SectionsOf(Page page)
    {
        var headings = page.Article.QuerySelectorAll(page.IsApi ? "h1, h4[data-uid]" : "h1, h2, h3");
        foreach (var heading in headings)
        {
            var parts = page.IsApi ? After(heading).Where(IsDescription) : After(heading);
            var text = Regex.Replace(string.Join(' ', parts.Select(part => part.TextContent)), @"\s+", " ").Trim();
            yield return new($"{page.Address}#{heading.Id}", TitleOf(page, heading), text);
        }
    }

    private static string TitleOf(Page page, IElement heading)
    {
        if (page.IsApi)
            return ApiNames.NameOf(heading).Replace(".#ctor", " constructor");

        var title = page.Article.QuerySelector("h1")!;
        return heading == title ? title.TextContent : $"{title.TextContent}: {heading.TextContent}";
    }

    private static IEnumerable<IElement> After(IElement heading)
    {
        var next = heading.NextElementSibling;
        for (; next is { LocalName: not ("h1" or "h2" or "h3" or "h4") }; next = next.NextElementSibling)
            yield return next;
    }

    // The summary, the declaration and the parameters.
    private static bool IsDescription(IElement part) =>
        part.Matches(".summary, .codewrapper, table:has(.parametername)");

    private sealed record Section(string Address, string Title, string Text);
}
