using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>
/// The settings in a notebook's cell tagged <c>parameters</c>: lines such as <c>var area = "hungary";</c>.
/// </summary>
/// <remarks>
/// A given value is parsed as the default's type and written back as a literal, so it can never become code.
/// </remarks>
internal static class Parameters
{
    private static readonly Regex Declaration = new(
        """
        ^(?<head> [ \t]* (?<type>var|string|bool|int|double) [ \t]+ (?<name>\w+) [ \t]* = [ \t]* )
        (?<value> "(?:[^"\\\n]|\\.)*" | true | false | -?[0-9][0-9_.eE+-]*[dD]? )
        (?= [ \t]* ; )
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    );

    public static IEnumerable<string> Of(Notebook notebook) =>
        DeclarationsIn(notebook).Select(match => match.Groups["name"].Value);

    /// <summary>The names of those that take any text.</summary>
    public static HashSet<string> TakingText(Notebook notebook) =>
        [.. DeclarationsIn(notebook).Where(TakesText).Select(match => match.Groups["name"].Value)];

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

    public static string Describe(IReadOnlyDictionary<string, string> values) =>
        string.Join(", ", values.Select(parameter => $"{parameter.Key}={parameter.Value}"));

    /// <summary>
    /// Sets each value in the notebooks that have its parameter. A name that none of them has is an error.
    /// </summary>
    public static void Apply(IReadOnlyList<Notebook> notebooks, IReadOnlyDictionary<string, string> values)
    {
        var unknown = values.Keys.Except(notebooks.SelectMany(Of)).FirstOrDefault();
        if (unknown is not null)
        {
            var known = notebooks.Select(notebook => $"\n  {notebook.Name}: {Names.List(Of(notebook))}");
            throw new WorkbenchException($"Unknown parameter '{unknown}'. The known ones are:{string.Concat(known)}");
        }

        var cells = notebooks.SelectMany(notebook => notebook.Cells).Where(cell => cell.HoldsParameters);
        foreach (var cell in cells)
            cell.Source = Declaration.Replace(cell.Source, Rewrite);

        string Rewrite(Match declaration)
        {
            if (!values.TryGetValue(declaration.Groups["name"].Value, out var value))
                return declaration.Value;
            return declaration.Groups["head"].Value + Literal(declaration, value);
        }
    }

    private static IEnumerable<Match> DeclarationsIn(Notebook notebook) =>
        notebook.Cells.Where(cell => cell.HoldsParameters).SelectMany(cell => Declaration.Matches(cell.Source));

    private static bool TakesText(Match declaration) => declaration.Groups["value"].Value.StartsWith('"');

    private static string Literal(Match declaration, string value)
    {
        var defaultValue = declaration.Groups["value"].Value;
        if (TakesText(declaration))
            return StringLiteral(value);
        if (defaultValue is "true" or "false")
            return BoolLiteral(value) ?? throw Refuse("true or false");

        var isDouble =
            declaration.Groups["type"].Value == "double" || defaultValue.Any(c => c is '.' or 'e' or 'E' or 'd' or 'D');
        if (isDouble)
            return DoubleLiteral(value) ?? throw Refuse("a number with a decimal point");
        return IntLiteral(value) ?? throw Refuse("a whole number");

        WorkbenchException Refuse(string expected) =>
            new($"The parameter '{declaration.Groups["name"]}' takes {expected}, not '{value}'.");
    }

    // The kernel looks for its # directives before the compiler sees strings, so only plain characters stand unescaped.
    private static string StringLiteral(string value)
    {
        var escaped = value.Select(c => IsPlain(c) ? $"{c}" : $"\\u{(int)c:X4}");
        return $"\"{string.Concat(escaped)}\"";

        static bool IsPlain(char c) => char.IsLetterOrDigit(c) || " -_./:,".Contains(c);
    }

    private static string? BoolLiteral(string value)
    {
        if (!bool.TryParse(value, out var flag))
            return null;
        return flag ? "true" : "false";
    }

    private static string? IntLiteral(string value)
    {
        var isNumber = int.TryParse(value, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number.ToString(CultureInfo.InvariantCulture) : null;
    }

    private static string? DoubleLiteral(string value)
    {
        var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) + "d" : null;
    }
}
