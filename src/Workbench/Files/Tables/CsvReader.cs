using System.Text;
using Sylvan.Data.Csv;

namespace Workbench;

/// <summary>Splits delimited text into cells.</summary>
internal static class CsvReader
{
    // In order of preference: a semicolon or tab in every row is a separator, while a comma may be a decimal mark.
    private const string Separators = "\t;|,";

    // A preferred separator wins if it is on this share of the lines that the commonest one is on.
    private const double EnoughLines = 0.6;

    // Excel's way to name the separator, on a first line of its own.
    private const string Declaration = "sep=";

    private const int SampleCharacters = 1 << 18;
    private const int SampleLines = 400;
    private const int DigitsInShortestRow = 6;
    private const int LongestRecord = 1 << 24;

    public static TextGrid Read(string path, Utf8Text text, ReadOptions options)
    {
        var head = text.Head(SampleCharacters);
        Require.That(
            !head.AsSpan().TrimStart().StartsWith('<'),
            $"{path} is a web page or XML, not a table. A download that needs a login often saves one."
        );

        var declared = DeclaredSeparator(head);
        if (declared is not null)
            text = text.WithoutFirstLine();

        var separator = options.Separator ?? declared ?? DetectSeparator(head);
        Require.That(
            separator is not ('"' or '\n' or '\r'),
            "A quotation mark or a line break cannot be the Separator."
        );

        var grid = separator switch
        {
            ' ' => BlankSeparated.Split(path, text.ToString()),
            _ when char.IsAscii(separator) && !text.Bytes.Span.Contains((byte)'"') => TextGrid.Split(
                path,
                text,
                separator
            ),
            _ => WithQuotes(path, text.ToString(), separator),
        };
        Require.That(grid.Rows > 0, $"{path} is empty.");
        return grid;
    }

    private static TextGrid WithQuotes(string path, string text, char separator)
    {
        try
        {
            return Tokenise(path, FindRecords(path, text, separator), separator);
        }
        catch (Exception error) when (error is CsvFormatException or CsvConfigurationException)
        {
            throw new WorkbenchException(
                $"{path} cannot be split into fields at '{separator}': {error.Message}",
                error
            );
        }
    }

    private static TextGrid Tokenise(string path, Records records, char separator)
    {
        var format = new CsvDataReaderOptions
        {
            Delimiter = separator,
            HasHeaders = false,
            CsvStyle = CsvStyle.Lax,
            Comment = '\0',
            MaxBufferSize = LongestRecord,
        };
        using var csv = CsvDataReader.Create(new StringReader(records.Text), format);
        var grid = new TextGrid(path, separator);
        var lastRecord = records.Lines.Count - 1;
        for (var record = 0; csv.Read(); record++)
        {
            for (var i = 0; i < csv.RowFieldCount; i++)
                grid.AddCell(Unquoted(csv.GetFieldSpan(i)));
            grid.EndRow(records.Lines[Math.Min(record, lastRecord)]);
        }

        return grid;
    }

    // Quotation marks that follow a blank, as in `a, "b"`, are left by the tokeniser.
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) =>
        cell is [' ', ..] && cell.Trim() is ['"', .. var inner, '"'] ? inner : cell;

    // The tokeniser stops at blank lines and counts records, not lines, so it is given one record for each line that
    // has text.
    private static Records FindRecords(string path, string text, char separator)
    {
        var kept = new StringBuilder(text.Length);
        var lines = new List<int>();
        var number = 0;
        var quoted = false;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (!quoted && line.IsWhiteSpace())
                continue;
            if (!quoted)
                lines.Add(number);
            if (line.Contains('"'))
                quoted = EndsInQuotes(line, separator, quoted);
            kept.Append(line).Append('\n');
        }

        if (quoted)
        {
            throw new WorkbenchException(
                $"{path}, line {lines[^1]}: a quotation mark opens a field and none closes it. "
                    + "The file may be cut off."
            );
        }

        return new(kept.ToString(), lines);
    }

    private static bool EndsInQuotes(ReadOnlySpan<char> line, char separator, bool quoted)
    {
        for (var i = 0; i < line.Length; i++)
        {
            if (line[i] != '"')
                continue;

            var startsField = i == 0 || line[i - 1] == separator;
            var isDoubled = i + 1 < line.Length && line[i + 1] == '"';
            if (!quoted)
                quoted = startsField;
            else if (isDoubled)
                i++;
            else
                quoted = false;
        }

        return quoted;
    }

    private static char? DeclaredSeparator(string text)
    {
        var isDeclared =
            text.StartsWith(Declaration, StringComparison.OrdinalIgnoreCase)
            && text.IndexOf('\n') == Declaration.Length + 1;
        return isDeclared ? text[Declaration.Length] : null;
    }

    private static char DetectSeparator(string head)
    {
        var lines = head.Split('\n')
            .Where(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#')
            .Take(SampleLines)
            .Select(OutsideQuotes)
            .ToList();
        int LinesWith(char mark) => lines.Count(line => line.Contains(mark));

        var most = Separators.Max(LinesWith);
        var candidates = Separators.Where(mark => most > 0 && LinesWith(mark) >= EnoughLines * most).ToList();
        bool IsInsideCells(char mark) =>
            candidates.Exists(other =>
                Separators.IndexOf(other) > Separators.IndexOf(mark) && Outdoes(other, mark, lines)
            );
        var separator = candidates.FirstOrDefault(mark => !IsInsideCells(mark), ',');

        // Between blanks, a comma is a decimal mark, and so is in no line of names.
        var isAmongNames = lines.Exists(line => line.Contains(separator) && !line.Any(char.IsAsciiDigit));
        var mayBeBlanks =
            2 * LinesWith(separator) <= lines.Count
            || (separator == ',' && !isAmongNames && lines.TrueForAll(HasOnlyDecimalCommas));
        return mayBeBlanks && BlankSeparated.Suits(lines) ? ' ' : separator;
    }

    private static bool HasOnlyDecimalCommas(string line) =>
        line.Split(' ').All(word => !word.Contains(',') || WrittenNumber.Parse(word, decimalComma: true) is not null);

    // As in "BZN|NO1": a mark is part of a name if the other splits the header as well as the rows, and it does not.
    private static bool Outdoes(char other, char mark, List<string> lines)
    {
        int Usual(char separator) => lines.CountBy(line => line.Count(separator)).MaxBy(same => same.Value).Key;

        var splits = Usual(other);
        var regular = lines.FindAll(line => line.Count(other) == splits);
        var firstWithMark = lines.FindIndex(line => line.Contains(mark));
        var isHeaderWithoutMark =
            firstWithMark > 0
            && lines[firstWithMark - 1].Count(other) == splits
            && lines[firstWithMark].Count(other) == splits
            && lines[firstWithMark].Count(char.IsAsciiDigit) >= DigitsInShortestRow;
        var splitsAllFiner = mark == '|' && splits > Usual(mark) && regular.Count == lines.Count;
        return splits > 0 && (isHeaderWithoutMark || splitsAllFiner);
    }

    private static string OutsideQuotes(string line) =>
        string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));

    /// <summary>Text without blank lines between its records, and the line of the file on which each starts.</summary>
    private sealed record Records(string Text, List<int> Lines);
}
