using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>
/// The settings in a notebook's cell of parameters: lines such as <c>var area = "hungary";</c> or <c>let seed = 0</c>.
/// A <c>.dib</c> file has no tags, so where it marks no cell, each name's first such line counts. So does any line by
/// which Polyglot Notebooks would ask for input.
/// </summary>
/// <remarks>
/// A given value is parsed as the default's type and written back as a literal, so it can never become code.
/// </remarks>
internal static class Parameters
{
    private const RegexOptions Lines = RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace;
    private const string Value = """(?<value> "(?:[^"\\\n]|\\.)*" | true | false | -?[0-9][0-9_.eE+-]*[dD]? )""";

    private static readonly Regex InCSharp = new(
        $@"^[ \t]* (?<type>var|string|bool|int|double) [ \t]+ (?<name>\w+) [ \t]* = [ \t]* {Value} (?= [ \t]* ; )",
        Lines
    );

    private static readonly Regex InFSharp = new(
        $"""
        ^[ \t]* let [ \t]+ (?:mutable [ \t]+)? (?<name>\w+) [ \t]* (?: : [ \t]* (?<type>string|bool|int|float|double) )?
        [ \t]* = [ \t]* {Value} (?= [ \t\r]* (?: //.* )? $ )
        """,
        Lines
    );

    private static readonly Regex AskingForInput = new(
        """
        ^\#!set (?= .* --name [ \t]+ (?<name>\w+) ) .* --value [ \t]+ (?<value> @input ) .*
        """,
        Lines
    );

    public static IEnumerable<string> Of(Notebook notebook) =>
        DeclarationsIn(notebook).Select(declaration => declaration.Name);

    /// <summary>The names of those that take any text.</summary>
    public static HashSet<string> TakingText(Notebook notebook) =>
        [
            .. DeclarationsIn(notebook)
                .Where(declaration => declaration.TakesText)
                .Select(declaration => declaration.Name),
        ];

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

        // From the last to the first, so that the places of the others stay.
        var declarations = notebooks
            .SelectMany(DeclarationsIn)
            .OrderByDescending(found => found.Default.Index)
            .ToList();
        foreach (var declaration in declarations.Where(declaration => values.ContainsKey(declaration.Name)))
        {
            var literal = Literal(declaration, values[declaration.Name]);
            var place = declaration.AsksForInput ? declaration.Line : declaration.Default;
            var code = declaration.AsksForInput ? declaration.InCode(literal) : literal;
            declaration.Cell.Source = declaration
                .Cell.Source.Remove(place.Index, place.Length)
                .Insert(place.Index, code);
        }
    }

    private static IEnumerable<Declaration> DeclarationsIn(Notebook notebook)
    {
        static IEnumerable<Declaration> In(Cell cell, Regex? pattern) =>
            pattern?.Matches(cell.Source).Select(line => new Declaration(cell, line)) ?? [];

        static IEnumerable<Declaration> InCode(Cell cell) =>
            In(
                cell,
                cell.Language switch
                {
                    Polyglot.CSharp => InCSharp,
                    Polyglot.FSharp => InFSharp,
                    _ => null,
                }
            );

        var marked = notebook.CodeCells.Where(cell => cell.HoldsParameters).ToList();
        var declared =
            marked.Count == 0 && Polyglot.IsDib(notebook.Path)
                ? notebook
                    .CodeCells.SelectMany(InCode)
                    .Where(found => !found.IsIndented)
                    .DistinctBy(found => found.Name)
                : marked.SelectMany(InCode);
        return declared.Concat(notebook.CodeCells.SelectMany(cell => In(cell, AskingForInput)));
    }

    private static string Literal(Declaration declaration, string value)
    {
        var defaultValue = declaration.Default.Value;
        if (declaration.TakesText)
            return StringLiteral(value);
        if (defaultValue is "true" or "false")
            return BoolLiteral(value) ?? throw Refuse("true or false");

        var isDouble = declaration.Type is "double" or "float" || defaultValue.AsSpan().ContainsAny(".eEdD");
        if (isDouble)
            return DoubleLiteral(value, declaration.Cell.Language) ?? throw Refuse("a number with a decimal point");
        return IntLiteral(value) ?? throw Refuse("a whole number");

        WorkbenchException Refuse(string expected) =>
            new($"The parameter '{declaration.Name}' takes {expected}, not '{value}'.");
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

    private static string? DoubleLiteral(string value, string language)
    {
        var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !double.IsFinite(number))
            return null;

        var digits = number.ToString("R", CultureInfo.InvariantCulture);
        if (language == Polyglot.CSharp)
            return $"{digits}d";
        return digits.AsSpan().ContainsAny(".E") ? digits : $"{digits}.0";
    }

    private sealed record Declaration(Cell Cell, Match Line)
    {
        public string Name => Line.Groups["name"].Value;

        public string Type => Line.Groups["type"].Value;

        public Group Default => Line.Groups["value"];

        public bool AsksForInput => Default.Value[0] == '@';

        public bool TakesText => AsksForInput || Default.Value[0] == '"';

        public bool IsIndented => char.IsWhiteSpace(Line.Value[0]);

        // The directive would keep a literal's escapes as they are written.
        public string InCode(string literal) =>
            Cell.Language == Polyglot.FSharp ? $"let {Name} = {literal}" : $"var {Name} = {literal};";
    }
}
