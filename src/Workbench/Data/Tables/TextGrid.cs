using System.Buffers;

namespace Workbench;

/// <summary>Rows of text cells in one buffer, without the empty rows. Cells are trimmed.</summary>
internal sealed class TextGrid(string path, char separator)
{
    private readonly ArrayBufferWriter<char> _text = new();

    // Cell i is the text from _cellEnds[i] to _cellEnds[i + 1]. In the same way, _rowEnds divides the cells into rows.
    private readonly List<int> _cellEnds = [0];
    private readonly List<int> _rowEnds = [0];
    private readonly List<int> _lines = [];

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

            var cell = _rowEnds[row] + column;
            return _text.WrittenMemory[_cellEnds[cell].._cellEnds[cell + 1]];
        }
    }

    public int Fields(int row) => _rowEnds[row + 1] - _rowEnds[row];

    public int Line(int row) => _lines[row];

    public string Place(int row) => $"{Path}, {RowWord} {Line(row)}";

    public IEnumerable<string> Cells(int row) =>
        Enumerable.Range(0, Fields(row)).Select(column => this[row, column].ToString());

    public int Filled(int row) => Enumerable.Range(0, Fields(row)).Count(column => !this[row, column].IsEmpty);

    public void AddCell(ReadOnlySpan<char> cell)
    {
        _text.Write(cell.Trim());
        _cellEnds.Add(_text.WrittenCount);
    }

    public void EndRow(int line)
    {
        var firstCell = _rowEnds[^1];
        var isEmpty = _text.WrittenCount == _cellEnds[firstCell];
        if (isEmpty)
        {
            var cells = _cellEnds.Count - 1 - firstCell;
            _cellEnds.RemoveRange(firstCell + 1, cells);
        }
        else
        {
            _rowEnds.Add(_cellEnds.Count - 1);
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
