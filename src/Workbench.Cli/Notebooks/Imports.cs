using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>
/// The files that the kernel itself reads for a notebook, by <c>#!import</c>, <c>#load</c>, <c>#r</c> and
/// <c>#!value</c>. They are inputs of a run like its data.
/// </summary>
internal static class Imports
{
    private static readonly Regex Directive = new(
        """
        ^[ \t]* (?: \#!import (?:[ \t]+--file)? | \#load | \#r | \#!value .*? --from-file ) [ \t]+
        (?: "(?<path>[^"\r\n]+)" | (?<path>\S+) )
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    );

    private static readonly string[] Scripts = [".cs", ".csx", ".dib", ".fs", ".fsx"];

    public static void NoteIn(InputLog log, Notebook notebook)
    {
        foreach (var path in Of(notebook))
        {
            using var file = Storage.OpenUnnoted(path);
            log.NoteRead(file);
        }
    }

    /// <summary>The full paths of those files, and of all that they name in turn.</summary>
    public static List<string> Of(Notebook notebook)
    {
        var home = Path.GetDirectoryName(Path.GetFullPath(notebook.Path))!;
        var found = NamedIn(CodeOf(notebook), [home]).Distinct().ToList();
        for (var next = 0; next < found.Count; next++)
        {
            var named = NamedIn(CodeIn(found[next]), [home, Path.GetDirectoryName(found[next])!]);
            found.AddRange([.. named.Except(found)]);
        }
        return found;
    }

    private static IEnumerable<string> NamedIn(string code, string[] folders) =>
        Directive
            .Matches(code)
            .SelectMany(_ => folders, (match, folder) => Path.GetFullPath(match.Groups["path"].Value, folder))
            .Where(File.Exists);

    private static string CodeOf(Notebook notebook) =>
        string.Join('\n', notebook.CodeCells.Select(cell => cell.Source));

    private static string CodeIn(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".ipynb" => CodeOf(Notebook.Read(path)),
            var extension when Scripts.Contains(extension) => File.ReadAllText(path),
            _ => "",
        };
}
