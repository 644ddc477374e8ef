using Sylvan.Data.Csv;

namespace Workbench;

/// <summary>Splits delimited text into cells.</summary>
internal static class CsvReader
{
    // In order of preference: a semicolon or tab in every row is a separator, while a comma may be a decimal mark.
    private const string Separators = "\t;|,";

    public static TextGrid Read(string path, string text, ReadOptions options)
    {
        Require.That(
            !text.AsSpan().TrimStart().StartsWith('<'),
            $"{path} is a web page or XML, not a table. A download that needs a login often saves one."
        );
        char? declared = null;
        if (text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.IndexOf('\n') == 5)
            (declared, text) = (text[4], text[5..]);
        var separator = options.Separator ?? declared ?? Detect(text);
        Require.That(
            separator is not ('"' or '\n' or '\r'),
            "A quotation mark or a line break cannot be the Separator."
        );

        var grid = new TextGrid(path, separator);
        // The tokeniser stops at blank lines and counts records, not lines, so it is given one record for each line that has text.
        var (records, lines) = Records(path, text, separator);
        Require.That(lines.Count > 0, $"{path} is empty.");
        try
        {
            using var csv = CsvDataReader.Create(
                new StringReader(records),
                new CsvDataReaderOptions
                {
                    Delimiter = separator,
                    HasHeaders = false,
                    CsvStyle = CsvStyle.Lax,
                    Comment = '\0',
                    MaxBufferSize = 1 << 24,
                }
            );
            for (var record = 0; csv.Read(); record++)
            {
                for (var i = 0; i < csv.RowFieldCount; i++)
                    grid.AddCell(Unquoted(csv.GetFieldSpan(i)));
                grid.EndRow(lines[Math.Min(record, lines.Count - 1)]);
            }
        }
        catch (Exception error) when (error is CsvFormatException or CsvConfigurationException)
        {
            throw new WorkbenchException(
                $"{path} cannot be split into fields at '{separator}': {error.Message}",
                error
            );
        }
        Require.That(grid.Rows > 0, $"{path} is empty.");
        return grid;
    }

    // Quotation marks that follow a blank, as in `a, "b"`, are left by the tokeniser.
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) =>
        cell is [' ', ..] && cell.Trim() is ['"', .. var inner, '"'] ? inner : cell;

    private static (string Text, List<int> Lines) Records(string path, string text, char separator)
    {
        var (kept, lines) = (new System.Text.StringBuilder(text.Length), new List<int>());
        var (number, quoted) = (0, false);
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
                $"{path}, line {lines[^1]}: a quotation mark opens a field and none closes it. The file may be cut off."
            );
        }

        return (kept.ToString(), lines);
    }

    private static bool EndsInQuotes(ReadOnlySpan<char> line, char separator, bool quoted)
    {
        for (var i = 0; i < line.Length; i++)
        {
            if (line[i] != '"')
                continue;
            if (!quoted)
                quoted = i == 0 || line[i - 1] == separator;
            else if (i + 1 < line.Length && line[i + 1] == '"')
                i++;
            else
                quoted = false;
        }
        return quoted;
    }

    private static char Detect(string text)
    {
        var lines = text[..Math.Min(text.Length, 1 << 18)]
            .Split('\n')
            .Where(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#')
            .Take(400)
            .Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0)))
            .ToList();
        var shares = Separators.ToDictionary(mark => mark, mark => lines.Count(line => line.Contains(mark)));
        return shares.Values.Max() == 0 ? ',' : Separators.First(mark => shares[mark] >= 0.6 * shares.Values.Max());
    }
}
