namespace Workbench.Manual;

/// <summary>Finds links to a file or an anchor that the site lacks, and anything that a page would load from elsewhere.</summary>
internal static class DeadLinks
{
    public static IEnumerable<string> In(string site)
    {
        var pages = Page.In(site);
        var anchors = pages.ToDictionary(
            page => Path.GetFullPath(page.Address, site),
            page => page.Document.QuerySelectorAll("[id]").Select(element => element.Id).ToHashSet()
        );

        bool Exists(Page page, string target)
        {
            var own = Path.GetFullPath(page.Address, site);
            var parts = Array.ConvertAll(target.Split('#', 2), Uri.UnescapeDataString);
            var file = parts[0].Length == 0 ? own : Path.GetFullPath(parts[0], Path.GetDirectoryName(own)!);
            return parts is [_, var anchor]
                ? anchors.GetValueOrDefault(file)?.Contains(anchor) == true
                : File.Exists(file);
        }

        foreach (var page in pages)
        {
            foreach (var element in page.Document.QuerySelectorAll("[href], [src]"))
            {
                var target = element.GetAttribute("href") ?? element.GetAttribute("src")!;
                var isOutward = element.Matches("a[href^='https:'], [href^='data:']");
                if (!isOutward && !Exists(page, target))
                    yield return $"{page.Address}: '{target}' is not in the site.";
            }
        }
    }
}
