namespace Workbench;

/// <summary>An entry of a BibTeX file.</summary>
/// <param name="Key">What a text cites it by.</param>
/// <param name="Type">Such as <c>article</c> or <c>misc</c>.</param>
/// <param name="Fields">Its fields as plain text.</param>
internal sealed record Reference(string Key, string Type, IReadOnlyDictionary<string, string> Fields)
{
    public const string FileName = "references.bib";

    public static Reference To(Source source)
    {
        var fields = new Dictionary<string, string> { ["title"] = source.Name, ["howpublished"] = source.Credit };
        if (source.IsSynthetic)
            fields["note"] = "Synthetic data";
        else if (source.IsNonCommercial)
            fields["note"] = "For non-commercial use only";

        // BibTeX's keys are ASCII. It sorts an entry that has no author by the field "key".
        var key = Names.Slug(string.Concat(source.Name.Where(char.IsAscii)));
        fields["key"] = source.Name;
        return new($"data-{key.Replace('.', '-')}", "misc", fields);
    }

    /// <summary>Writes <c>references.bib</c> into a folder. Entries that would share a key are numbered.</summary>
    public static void WriteAll(string folder, IEnumerable<Reference> references)
    {
        var entries = new List<string>();
        foreach (var sameKey in references.DistinctBy(one => one.ToBibTex()).GroupBy(one => one.Key))
        {
            foreach (var (index, reference) in sameKey.Index())
            {
                var key = index == 0 ? sameKey.Key : $"{sameKey.Key}-{index + 1}";
                entries.Add((reference with { Key = key }).ToBibTex());
            }
        }
        Storage.WriteText(Path.Combine(folder, FileName), string.Join('\n', entries));
    }

    private static string Field(string name, string text) =>
        name switch
        {
            // Packages set these verbatim.
            "doi" or "url" => $"  {name} = {{{text}}}",

            // The inner braces keep the capitals.
            "title" => $"  {name} = {{{{{Latex.Text(text)}}}}}",
            _ => $"  {name} = {{{Latex.Text(text)}}}",
        };

    public string ToBibTex()
    {
        var fields = Fields.Select(field => Field(field.Key, field.Value));
        return $"@{Type}{{{Key},\n{string.Join(",\n", fields)}\n}}\n";
    }
}
