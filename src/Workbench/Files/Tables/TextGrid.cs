using System.Buffers;

namespace Workbench;

/// <summary>Rows of text cells in one buffer, without the empty rows. Cells are trimmed.</summary>
internal sealed class TextGrid(string path, char separator)
{
    private readonly ArrayBufferWriter<char> _text = new();

    // Row i has the cells from _rowEnds[i] to _rowEnds[i + 1].
    private readonly List<Range> _cells = [];
    private readonly List<int> _rowEnds = [0];
    private readonly List<int> _lines = [];

    // If it is set, the cells lie in this text, and were not copied.
    private string? _source;

    public string Path => path;

    public char Separator => separator;

    public int Rows => _lines.Count;

    /// <summary>What errors call a row.</summary>
    public string RowWord { get; init; } = "line";

    /// <summary>The cell, or nothing beyond the row's end.</summary>
    public ReadOnlyMemory<char> this[int row, int column]
    {
        get
        {
            if (column >= Fields(row))
                return default;

            var text = _source?.AsMemory() ?? _text.WrittenMemory;
            return text[_cells[_rowEnds[row] + column]];
        }
    }

    /// <summary>
    /// The cells of a text in which every separator and line break counts, as it has no quotation marks.
    /// </summary>
    public static TextGrid Split(string path, string text, char separator)
    {
        var grid = new TextGrid(path, separator) { _source = text };
        var lines = text.AsSpan().Count('\n') + 1;
        grid._cells.Capacity = text.AsSpan().Count(separator) + lines;
        grid._rowEnds.Capacity = lines + 1;
        grid._lines.Capacity = lines;

        var line = 1;
        for (var start = 0; start <= text.Length; )
        {
            var length = text.AsSpan(start).IndexOfAny(separator, '\n');
            var end = length < 0 ? text.Length : start + length;
            var cell = FormulaGuard.Remove(text.AsSpan(start..end).TrimStart());
            var first = end - cell.Length;
            grid._cells.Add(first..(first + cell.TrimEnd().Length));
            if (length < 0 || text[end] == '\n')
                grid.EndRow(line++);
            start = end + 1;
        }

        return grid;
    }

    public int Fields(int row) => _rowEnds[row + 1] - _rowEnds[row];

    public int Line(int row) => _lines[row];

    public string Place(int row) => $"{Path}, {RowWord} {Line(row)}";

    public IEnumerable<string> Cells(int row) =>
        Enumerable.Range(0, Fields(row)).Select(column => this[row, column].ToString());

    public int Filled(int row) => Enumerable.Range(0, Fields(row)).Count(column => !this[row, column].IsEmpty);

    public void AddCell(ReadOnlySpan<char> cell)
    {
        var start = _text.WrittenCount;
        _text.Write(FormulaGuard.Remove(cell.Trim()));
        _cells.Add(start.._text.WrittenCount);
    }

    public void EndRow(int line)
    {
        var firstCell = _rowEnds[^1];
        var isEmpty = _cells.FindIndex(firstCell, cell => cell.Start.Value < cell.End.Value) < 0;
        if (isEmpty)
        {
            _cells.RemoveRange(firstCell, _cells.Count - firstCell);
        }
        else
        {
            _rowEnds.Add(_cells.Count);
            _lines.Add(line);
        }
    }

    /// <summary>The given rows, turned into columns.</summary>
    public TextGrid Transposed(IReadOnlyList<int> rows)
    {
        var turned = new TextGrid(path, separator) { RowWord = "column" };
        for (var column = 0; column < Fields(rows[0]); column++)
        {
            foreach (var row in rows)
                turned.AddCell(this[row, column].Span);
            turned.EndRow(column + 1);
        }
        return turned;
    }
}
