using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Chooses among the kernel's completions, which are every name in scope wherever no dot precedes.</summary>
internal static class Completions
{
    // More than a list of members ever has.
    private const int TooMany = 500;

    private static readonly Regex Word = new(@"\w+");
    private static readonly Regex AfterNew = new(@"\bnew\s+\z");

    /// <summary>Whether the name that starts at a place is that of a type to be made.</summary>
    public static bool FollowsNew(TextCursor start) => AfterNew.IsMatch(start.Code[..start.Index]);

    /// <summary>The place of that <c>new</c>. Only there does the kernel tell which call it stands in.</summary>
    public static TextCursor BeforeNew(TextCursor start) =>
        start with
        {
            Index = AfterNew.Match(start.Code[..start.Index]).Index,
        };

    /// <summary>The names of the library's types that can be made for a call's open parameter.</summary>
    /// <param name="help">The kernel's signature help for that call.</param>
    public static HashSet<string> FittingTypes(JsonNode? help)
    {
        var position = (int?)help?["activeParameterIndex"] ?? 0;
        IEnumerable<string> TypeOfParameter(JsonNode? signature)
        {
            if (signature!["parameters"] is not JsonArray { Count: > 0 } parameters)
                return [];

            var name = (string?)parameters[Math.Min(position, parameters.Count - 1)]!["label"];
            var declaration = Regex.Match(
                $"{signature["label"]}",
                $@"(?<type>[\w.?\[\]]+(<[^=]*?>\??)?) {name}\b(?!\()"
            );
            return Word.Matches(declaration.Groups["type"].Value).Select(word => word.Value);
        }

        var wanted = (help?["signatures"] as JsonArray ?? []).SelectMany(TypeOfParameter);
        return [.. LibraryTypes.Fitting(wanted.ToHashSet())];
    }

    /// <summary>The names to offer for what is typed.</summary>
    /// <param name="offered">The kernel's completions.</param>
    /// <param name="typed">The start of the name.</param>
    /// <param name="fitting">The types that fit, if a type is to be made; otherwise null.</param>
    public static IEnumerable<string> Choose(IEnumerable<JsonNode> offered, string typed, HashSet<string>? fitting)
    {
        var items = offered
            .Select(item => new Item(NameIn(item), $"{item["kind"]}"))
            .Where(item => item.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(item => item.Name)
            .ToList();

        var ours = LibraryTypes.All.Select(type => type.Name).ToHashSet();
        bool IsLikely(Item item) => ours.Contains(item.Name) || (fitting is null && item.Kind is "Field" or "Local");

        // The first of these that leaves any name is taken.
        Predicate<Item>[] choices =
        [
            item => fitting?.Contains(item.Name) == true,
            _ => items.Count < TooMany,
            item => item.Kind == "EnumMember",
            IsLikely,
            _ => true,
        ];
        var chosen = choices.Select(items.FindAll).FirstOrDefault(names => names.Count > 0) ?? [];
        return chosen.OrderByDescending(IsLikely).Select(item => item.Name);
    }

    // The kernel's text is a snippet for editors, such as "Open($1)".
    private static string NameIn(JsonNode completion) => $"{completion["insertText"]}".Split('(', '<')[0];

    private sealed record Item(string Name, string Kind);
}
