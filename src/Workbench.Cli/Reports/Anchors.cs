using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Hands out the ids of one page, each of them once.</summary>
internal sealed class Anchors
{
    private const int LongestName = 80;

    private static readonly Regex Gaps = new("[^a-z0-9]+");

    private readonly HashSet<string> _taken = [];

    /// <summary>An id for each of a run's claims. Its report and the first page come to the same ones.</summary>
    public static Dictionary<(string Id, string Area), string> OfClaims(IReadOnlyList<ClaimEntry> claims)
    {
        var anchors = new Anchors();
        var keys = new AreaKeys(claims);
        return claims.ToDictionary(claim => (claim.Id, claim.Area), claim => anchors.For("claim", keys.Of(claim)));
    }

    /// <summary>Links each of a run's claims to its place on a page.</summary>
    public static ClaimLink LinksTo(string page, IReadOnlyList<ClaimEntry> claims)
    {
        var anchors = OfClaims(claims);
        return (claim, html) => $"<a href=\"{page}#{anchors[(claim.Id, claim.Area)]}\">{html}</a>";
    }

    /// <summary>An id such as <c>figure-3-ramps</c>.</summary>
    public string For(string kind, string name)
    {
        var words = Gaps.Replace(name.ToLowerInvariant(), "-").Trim('-');
        var whole = words.StartsWith($"{kind}-", StringComparison.Ordinal) ? words : $"{kind}-{words}";
        var first = whole[..Math.Min(LongestName, whole.Length)].TrimEnd('-');

        var id = first;
        for (var count = 2; !_taken.Add(id); count++)
            id = $"{first}-{count}";
        return id;
    }
}
