using System.Text.RegularExpressions;
using static Workbench.TextCells;

namespace Workbench;

/// <summary>Splits text whose columns have fixed widths, or blanks between them.</summary>
internal sealed class BlankSeparated
{
    private const int MostHeaderLines = 4;

    // What stands in brackets belongs to the word before it, and so do AM and PM.
    private static readonly Regex Word = new(@"""[^""]*""|\S+(?: (?:\([^)]*\)|\[[^\]]*\]|[AP]M\b))*");
    private static readonly Regex Phrase = new(@"\S+(?: \S+)*");

    private readonly string[] _lines;
    private readonly int _firstData;
    private readonly int _columns;

    // Null if the columns are not aligned.
    private readonly List<Range>? _places;

    private BlankSeparated(string text)
    {
        _lines = text.Split('\n');
        _firstData = Math.Max(0, Array.FindIndex(_lines, IsData));
        var data = _lines.Where(IsData).Select(line => Word.Matches(line)).ToList();
        var usual = data.CountBy(words => words.Count).DefaultIfEmpty().MaxBy(same => same.Value).Key;
        var table = data.FindAll(words => 2 * words.Count > usual);

        var places = Places(table);
        var areAligned = places.Count >= table.Select(words => words.Count).DefaultIfEmpty().Max();
        _places = areAligned ? places : null;
        _columns = _places?.Count ?? usual;
    }

    /// <summary>Whether most of some lines are two or more numbers or times with blanks between them.</summary>
    public static bool Suits(List<string> lines) =>
        2 * lines.Count(line => IsData(line) && !IsDate(line.Trim())) > lines.Count;

    public static TextGrid Split(string path, string text) => new BlankSeparated(text).ToGrid(path);

    private static bool IsData(string line) =>
        !line.StartsWith('#')
        && Word.Matches(line)
            .Count(word => IsNumber(word.ValueSpan) || IsDate(word.ValueSpan) || TimeSpelling.IsClock(word.Value))
            is var count
        && count >= 2
        && 3 * count > Word.Count(line);

    private static bool IsRuleOrUnits(string line) =>
        line.Trim(' ', '-', '=').Length == 0
        || UnitWords.AreMostlyUnits([.. Word.Matches(line).Select(word => word.Value)]);

    /// <summary>The runs of positions at which any of the lines has a word.</summary>
    private static List<Range> Places(List<MatchCollection> lines)
    {
        var isTaken = new char[lines.Select(words => words[^1].Index + words[^1].Length).DefaultIfEmpty().Max()];
        foreach (var word in lines.SelectMany(words => words))
            isTaken.AsSpan(word.Index, word.Length).Fill('x');
        return [.. Regex.Matches(new(isTaken), "x+").Select(run => run.Index..(run.Index + run.Length))];
    }

    private TextGrid ToGrid(string path)
    {
        var grid = new TextGrid(path, ' ');
        foreach (var (index, line) in _lines.Index())
        {
            foreach (var cell in CellsOf(index, line))
                grid.AddCell(cell.Trim('"'));
            grid.EndRow(index + 1);
        }

        return grid;
    }

    private List<string> CellsOf(int index, string line)
    {
        var words = Word.Matches(line);
        if (IsData(line) || (index > _firstData && words.Count > 0 && IsDate(words[0].ValueSpan)))
            return _places is null ? [.. words.Select(word => word.Value)] : ByPlace(words);

        var names = line.StartsWith('#') ? $" {line[1..]}" : line;
        var isNearData = index < _firstData && index >= _firstData - MostHeaderLines;
        if (!isNearData)
            return [line];

        var isLowest = _lines[(index + 1).._firstData].All(IsRuleOrUnits);
        return InOrder(Phrase.Matches(names))
            ?? (isLowest ? InOrder(Word.Matches(names)) : null)
            ?? (isLowest && _places is not null ? ByPlace(Word.Matches(names)) : [line]);
    }

    /// <summary>The names, if there is one for each column. A date and its time of day may share one.</summary>
    private List<string>? InOrder(MatchCollection names)
    {
        var cells = names.Select(name => name.Value).ToList();
        var clock = CellsOf(_firstData, _lines[_firstData]).FindIndex(TimeSpelling.IsClock);
        if (cells.Count == _columns - 1 && clock > 0)
            cells.Insert(clock, "");
        return cells.Count == _columns ? cells : null;
    }

    private List<string> ByPlace(MatchCollection words)
    {
        var cells = Enumerable.Repeat("", _columns).ToList();
        foreach (Match word in words)
        {
            int Overlap(Range place) =>
                Math.Min(place.End.Value, word.Index + word.Length) - Math.Max(place.Start.Value, word.Index);
            var column = _places!.IndexOf(_places.MaxBy(Overlap));
            cells[column] = $"{cells[column]} {word.Value}".TrimStart();
        }

        return cells;
    }
}
