using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>The settings in a notebook's cell tagged <c>parameters</c>: lines such as <c>var area = "hungary";</c>.</summary>
/// <remarks>A given value is parsed as the default's type and written back as a literal, so it can never become code.</remarks>
internal static class Parameters
{
    private static readonly Regex Declaration = new(
        @"^(?<head>[ \t]*(?<type>var|string|bool|int|double)[ \t]+(?<name>\w+)[ \t]*=[ \t]*)(?<value>""(?:[^""\\\n]|\\.)*""|true|false|-?[0-9][0-9_.eE+-]*)(?=[ \t]*;)",
        RegexOptions.Multiline
    );

    public static IEnumerable<string> Of(Notebook notebook) =>
        notebook
            .Cells.Where(cell => cell.HoldsParameters)
            .SelectMany(cell => Declaration.Matches(cell.Source))
            .Select(match => match.Groups["name"].Value);

    public static Dictionary<string, string> Parse(IEnumerable<string> settings)
    {
        var values = new Dictionary<string, string>();
        foreach (var setting in settings)
        {
            if (setting.Split('=', 2) is not [{ Length: > 0 } name, var value])
                throw new WorkbenchException($"'{setting}' is not a parameter. Write it as -p name=value.");
            Require.That(values.TryAdd(name.Trim(), value), $"The parameter '{name}' is given twice.");
        }
        return values;
    }

    /// <summary>Sets each value in the notebooks that have its parameter. A name that none of them has is an error.</summary>
    public static void Apply(IReadOnlyList<Notebook> notebooks, IReadOnlyDictionary<string, string> values)
    {
        if (values.Keys.Except(notebooks.SelectMany(Of)).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"Unknown parameter '{unknown}'. The known ones are:"
                    + string.Concat(notebooks.Select(notebook => $"\n  {notebook.Name}: {Names.List(Of(notebook))}"))
            );
        }

        foreach (var cell in notebooks.SelectMany(notebook => notebook.Cells).Where(cell => cell.HoldsParameters))
        {
            cell.Source = Declaration.Replace(cell.Source, match =>
                values.TryGetValue(match.Groups["name"].Value, out var value)
                    ? match.Groups["head"].Value + Literal(match, value)
                    : match.Value
            );
        }
    }

    private static string Literal(Match declaration, string value)
    {
        var standard = declaration.Groups["value"].Value;
        WorkbenchException Refuse(string expected) =>
            new($"The parameter '{declaration.Groups["name"]}' takes {expected}, not '{value}'.");
        // The kernel looks for its # directives before the compiler sees strings, so only plain characters stand unescaped.
        if (standard[0] == '"')
            return $"\"{string.Concat(value.Select(c => char.IsLetterOrDigit(c) || " -_./:,".Contains(c) ? $"{c}" : $"\\u{(int)c:X4}"))}\"";
        if (standard is "true" or "false")
            return bool.TryParse(value, out var flag) ? (flag ? "true" : "false") : throw Refuse("true or false");
        if (declaration.Groups["type"].Value != "double" && !standard.Any(c => c is '.' or 'e' or 'E'))
        {
            return int.TryParse(value, CultureInfo.InvariantCulture, out var whole)
                ? whole.ToString(CultureInfo.InvariantCulture)
                : throw Refuse("a whole number");
        }

        return
            double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number.ToString("R", CultureInfo.InvariantCulture) + "d"
            : throw Refuse("a number with a decimal point");
    }
}
