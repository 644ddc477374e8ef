using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Workbench;

/// <summary>Rows of text cells in one buffer, without the empty rows. Cells are trimmed.</summary>
internal sealed class TextGrid(string path, char separator)
{
    private readonly ArrayBufferWriter<byte> _added = new();

    // Where each cell starts in the text. It ends one byte before the next starts.
    private readonly List<int> _starts = [0];
    private readonly List<Row> _rows = [];
    private readonly HashSet<int> _shownInPercent = [];
    private ReadOnlyMemory<byte> _text;
    private int _firstOfOpenRow;

    public string Path => path;

    public char Separator => separator;

    public int Rows => _rows.Count;

    /// <summary>What errors call a row.</summary>
    public string RowWord { get; init; } = "line";

    /// <summary>The fields that every row has at least, as in a sheet, whose empty ones at the end are not kept.</summary>
    public int Width { get; set; }

    /// <summary>The cell, or nothing beyond the row's end.</summary>
    public ReadOnlyMemory<char> this[int row, int column] => Read(row, column, buffer: []).ToString().AsMemory();

    /// <summary>The cells of a text in which every separator and line break counts, as it has no quotation marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TextGrid Split(string path, Utf8Text text, char separator)
    {
        var grid = new TextGrid(path, separator) { _text = text.Bytes };
        var bytes = text.Bytes.Span;
        grid._rows.Capacity = bytes.Count((byte)'\n') + 1;
        grid._starts.Capacity = bytes.Count((byte)separator) + grid._rows.Capacity + 1;

        var line = 1;
        for (var at = 0; at <= bytes.Length; at++)
        {
            var endsRow = at == bytes.Length || bytes[at] == '\n';
            if (endsRow || bytes[at] == separator)
                grid._starts.Add(at + 1);

            if (endsRow)
                grid.EndRow(line++);
        }

        return grid;
    }

    /// <summary>The cell, in the buffer if it fits there. That spares a long table a string for each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Read(int row, int column, Span<char> buffer) =>
        column < _rows[row].Fields ? Decoded(_rows[row].FirstCell + column, buffer) : default;

    public int Fields(int row) => Math.Max(Width, _rows[row].Fields);

    public int Line(int row) => _rows[row].Line;

    public string Place(int row) => $"{Path}, {RowWord} {Line(row)}";

    public IEnumerable<string> Cells(int row) =>
        Enumerable.Range(0, Fields(row)).Select(column => this[row, column].ToString());

    public int Filled(int row) => Enumerable.Range(0, Fields(row)).Count(column => !this[row, column].IsEmpty);

    /// <summary>Whether a row starts with a digit, as most rows of data do. It is much quicker than reading the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool StartsWithDigit(int row) => Stored(_rows[row].FirstCell) is [>= (byte)'0' and <= (byte)'9', ..];

    /// <summary>Whether a sheet shows the cell's fraction as per cent.</summary>
    public bool IsShownInPercent(int row, int column) =>
        column < _rows[row].Fields && _shownInPercent.Contains(_rows[row].FirstCell + column);

    public void AddCell(ReadOnlySpan<char> cell, bool isShownInPercent = false)
    {
        if (isShownInPercent)
            _shownInPercent.Add(_starts.Count - 1);

        Encoding.UTF8.GetBytes(cell, _added);
        _added.Write("\n"u8);
        _text = _added.WrittenMemory;
        _starts.Add(_added.WrittenCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(int line)
    {
        var end = _starts.Count - 1;
        var firstFilled = _firstOfOpenRow;
        while (firstFilled < end && IsEmpty(firstFilled))
            firstFilled++;

        if (firstFilled < end)
            _rows.Add(new(_firstOfOpenRow, Fields: end - _firstOfOpenRow, line));

        _firstOfOpenRow = end;
    }

    /// <summary>The given rows, turned into columns.</summary>
    public TextGrid Transposed(IReadOnlyList<int> rows)
    {
        var turned = new TextGrid(path, separator) { RowWord = "column" };
        for (var column = 0; column < Fields(rows[0]); column++)
        {
            foreach (var row in rows)
                turned.AddCell(this[row, column].Span, IsShownInPercent(row, column));

            turned.EndRow(column + 1);
        }

        return turned;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Stored(int cell) => _text.Span[_starts[cell]..(_starts[cell + 1] - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEmpty(int cell) =>
        Stored(cell) is not [> (byte)' ' and <= (byte)'~', ..] && Decoded(cell, buffer: []).IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Decoded(int cell, Span<char> buffer)
    {
        var stored = Stored(cell);
        var isAscii = Ascii.ToUtf16(stored, buffer, out var length) == OperationStatus.Done;
        ReadOnlySpan<char> text = isAscii ? buffer[..length] : Encoding.UTF8.GetString(stored);
        return FormulaGuard.Remove(text.Trim());
    }

    private readonly record struct Row(int FirstCell, int Fields, int Line);
}
