using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>A pattern that is compiled once it has proved busy. Compiling takes as long as thousands of matches.</summary>
internal sealed class WarmingRegex(string pattern, RegexOptions options)
{
    private const int MatchesBeforeCompiling = 20_000;

    private Regex _regex = new(pattern, options);
    private int _matches;

    public Match Match(string text)
    {
        if (Interlocked.Increment(ref _matches) == MatchesBeforeCompiling)
            _regex = new(pattern, options | RegexOptions.Compiled);

        return _regex.Match(text);
    }
}
