using AngleSharp.Dom;

namespace Workbench.Manual;

/// <summary>Links the library's names in the manual's text to their pages, so that the Markdown needs no such links.</summary>
internal sealed class ApiNames
{
    private const string Prefix = "Workbench.";

    private readonly Dictionary<string, string> _addresses = [];

    public ApiNames(IEnumerable<Page> pages)
    {
        var headings = pages
            .Where(page => page.IsApi)
            .SelectMany(
                page => page.Article.QuerySelectorAll("h1[data-uid], h4[data-uid], td[id]"),
                (page, heading) => (Name: NameOf(heading), Address: $"{page.Address}#{heading.Id}")
            )
            .DistinctBy(heading => heading.Name)
            .ToList();
        headings.ForEach(heading => _addresses.Add(heading.Name, heading.Address));

        // A member that only one type has may go by its own name.
        var members = headings
            .Where(heading => heading.Name.Contains('.'))
            .GroupBy(heading => heading.Name.Split('.')[^1]);
        foreach (var namesakes in members.Where(namesakes => namesakes.Count() == 1))
            _addresses.TryAdd(namesakes.Key, namesakes.Single().Address);
    }

    /// <summary>A type's or member's name, such as <c>PvArray.Tilt</c>. An enum's values have an id and no uid.</summary>
    public static string NameOf(IElement heading) =>
        (heading.GetAttribute("data-uid") ?? heading.Id!.Replace('_', '.')).Split('(', '`')[0].Replace(Prefix, "");

    public void LinkIn(Page page)
    {
        foreach (var code in page.IsApi ? [] : page.Article.QuerySelectorAll(":not(pre, a) > code").ToList())
        {
            if (!_addresses.TryGetValue(code.TextContent.Split('(')[0], out var address))
                continue;

            var link = page.Document.CreateElement("a");
            link.SetAttribute("href", address);
            code.Replace(link);
            link.Append(code);
        }
    }

    /// <summary>The glossary and the reference's first page promise a link for each name in their tables.</summary>
    public IEnumerable<string> UnknownIn(IEnumerable<Page> pages) =>
        pages
            .Where(page => page.Address is "glossary.html" or "api.html")
            .SelectMany(
                page =>
                    page.Article.QuerySelectorAll("td code").Where(code => !_addresses.ContainsKey(code.TextContent)),
                (page, code) => $"{page.Address}: '{code.TextContent}' names no single type or member."
            );
}
