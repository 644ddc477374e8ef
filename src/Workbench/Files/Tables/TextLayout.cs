using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using static Workbench.TextCells;

namespace Workbench;

/// <summary>Finds the table in a grid of text, below titles and above footers, and accounts for every other row.</summary>
internal sealed class TextLayout
{
    private const int MostRowsAboveDates = 30;
    private const int MostLettersInDamagedDate = 3;

    private static readonly Regex Summary = new(
        @"^(?:grand |sub)?(?:totals?|totale|sum|summe|suma|somme|gesamt|insgesamt"
            + @"|mean|average|mittel(?:wert)?|min(?:imum)?|max(?:imum)?)\W*(?:[(\[].*)?$",
        Patterns.AnyCase
    );

    private readonly TextGrid _grid;
    private readonly ReadOptions _options;
    private readonly Dialect _dialect;
    private readonly int? _dateColumn;
    private readonly TextHeader _header;
    private readonly List<int> _body;
    private readonly DataShape _shape;

    public TextLayout(TextGrid grid, ReadOptions options, Dialect dialect)
    {
        (_grid, _options, _dialect) = (grid, options, dialect);
        var rows = RowsWithoutComments();
        _dateColumn = DateColumn(rows);

        var isHeaderKnown = options.HeaderLine is not null || dialect.Header is not null;
        if (_dateColumn is null && !isHeaderKnown && DateRow(rows) is { } dateRow)
        {
            _grid = grid.Transposed(rows.FindAll(row => row >= dateRow && grid.Filled(row) > 1));
            rows = RowsWithoutComments();
            _dateColumn = DateColumn(rows);
        }

        _header = dialect.Header ?? new HeaderSearch(_grid, rows, _dateColumn).Find(options);
        rows.RemoveAll(row => row < _header.FirstDataRow || RepeatsHeader(row) || IsSubtotal(row));
        _body = rows;
        _shape = new(_grid, _body, _dateColumn);

        // Without dates, a footer looks like a row with empty cells. Someone who states the header gets every row.
        while (_body.Count > 0 && (_dateColumn is not null || options.HeaderLine is null) && IsFooter(_body[^1]))
            _body.RemoveAt(_body.Count - 1);
    }

    public RawTable Table() => TableOf(_body);

    /// <summary>The table from its first row that has a date to its last.</summary>
    public RawTable DatedTable()
    {
        var first = _body.FindIndex(HasDate);
        var count = _body.FindLastIndex(HasDate) + 1 - first;
        return TableOf(first < 0 || count == _body.Count ? _body : _body.GetRange(first, count));
    }

    public TextLayout With(ReadOptions options) =>
        new(_grid, options with { DecimalComma = _options.DecimalComma }, _dialect);

    /// <summary>The lines near the top that could be the header, in place of the one that was taken.</summary>
    public IEnumerable<int> OtherHeaderLines()
    {
        bool MayBeHeader(int row) => _grid.Filled(row) > 1 && !HasNumber(_grid, row) && HasNumber(_grid, row + 1);

        var rows = Enumerable.Range(0, Math.Min(_grid.Rows - 1, SampleRows));
        return _dialect.Header is null
            ? rows.Where(row => row != _header.FirstDataRow - 1 && MayBeHeader(row)).Select(_grid.Line)
            : [];
    }

    private RawTable TableOf(List<int> body)
    {
        Require.That(body.Count > 0, $"{_grid.Path} has a header and no rows below it.");
        CheckWidths(body);

        var others = Enumerable.Range(0, _header.Names.Count).Where(column => column != _dateColumn).ToList();
        var cells = body.SelectMany(_ => others, (row, column) => (row, _grid[row, column]));
        var decimalComma = new Lazy<bool>(() =>
            _options.DecimalComma ?? DecimalMark.IsComma(cells, _grid.Place, _grid.Separator == ',')
        );

        RawColumn Column(string name, int column)
        {
            var texts = new TextColumn(
                name,
                [MethodImpl(MethodImplOptions.AggressiveOptimization)]
                (row, buffer) => _grid.Read(body[row], column, buffer),
                decimalComma
            ).Below(_header.Above.ElementAtOrDefault(column) ?? []);

            // A cell that shows 25 % holds 0.25, whatever the header says.
            var areFractions = body.Take(SampleRows).Any(row => _grid.IsShownInPercent(row, column));
            return areFractions ? texts with { Unit = "capacity factor" } : texts;
        }

        return new(_grid.Path, [.. _header.Names.Select(Column)], body.Count, row => LineOf(body[row]))
        {
            Dialect = _dialect,
            Text = this,
            LeftOut = LeftOutBeside(body),
        };
    }

    private LeftOutRows LeftOutBeside(List<int> body)
    {
        var rows = new List<LeftOutRow>();
        for (int row = 0, next = 0; row < _grid.Rows; row++)
        {
            if (next < body.Count && body[next] == row)
            {
                next++;
            }
            else if (row < _header.FirstRow || row >= _header.FirstDataRow)
            {
                rows.Add(
                    new(LineOf(row), string.Join(' ', _grid.Cells(row).Where(cell => cell.Length > 0)), MayBeData(row))
                );
            }
        }

        return new(_grid.Path, rows, HeaderRows: _header.FirstDataRow - _header.FirstRow, DataRows: body.Count);
    }

    private bool MayBeData(int row)
    {
        var isBelowHeader = row >= _header.FirstDataRow;
        var isAsFull = _grid.Filled(row) >= _shape.Width && _shape.Width > 2;
        return (_shape.Fits(row) && (isBelowHeader || isAsFull))
            || (isBelowHeader && _dateColumn is null && !IsComment(_grid, row));
    }

    private string LineOf(int row) => $"{_grid.RowWord} {_grid.Line(row)}";

    private List<int> RowsWithoutComments()
    {
        var rows = new List<int>(_grid.Rows);
        for (var row = _dialect.Header?.FirstDataRow ?? 0; row < _grid.Rows; row++)
        {
            if (!IsComment(_grid, row))
                rows.Add(row);
        }

        Require.That(rows.Count > 0, $"{_grid.Path} holds notes and no table.");
        return rows;
    }

    // The first column that holds a date in most rows that hold anything like data.
    private int? DateColumn(List<int> rows)
    {
        bool HasNumberOrDate(int row) => _grid.Cells(row).Any(cell => IsNumber(cell) || IsDate(cell));

        var sample = rows.Take(SampleRows).Where(HasNumberOrDate).ToList();
        var width = sample.Count == 0 ? 0 : sample.Max(_grid.Fields);
        for (var column = 0; column < width; column++)
        {
            var dates = sample.Count(row => IsSurelyDate(_grid[row, column].Span));
            if (2 * dates > sample.Count)
                return column;
        }

        return null;
    }

    // The first row that holds a label and then dates, in a table whose time runs from left to right.
    private int? DateRow(List<int> rows)
    {
        foreach (var row in rows.Take(MostRowsAboveDates))
        {
            var filled = _grid.Filled(row);
            var dates = _grid.Cells(row).Skip(1).Count(cell => IsSurelyDate(cell));
            if (filled > 2 && dates >= filled - 1)
                return row;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RepeatsHeader(int row) =>
        _grid.StartsWithDigit(row) == StartsWithDigit(_header.Names[0])
        && _grid[row, 0].Span.SequenceEqual(_header.Names[0])
        && _grid.Cells(row).SequenceEqual(_header.Names);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsSubtotal(int row) =>
        _dateColumn is not null && !_grid.StartsWithDigit(row) && Summary.IsMatch(_grid[row, 0].Span) && !HasDate(row);

    // A cell that starts like a date and is none is damage, and is left for the error that names it.
    private bool HasDate(int row)
    {
        var cell = _dateColumn is { } column ? _grid[row, column].ToString() : "0";
        return IsDate(cell) || (StartsWithDigit(cell) && cell.Count(char.IsLetter) <= MostLettersInDamagedDate);
    }

    private bool IsFooter(int row)
    {
        if (_dateColumn is not null && HasDate(row))
            return false;

        var first = _grid.Cells(row).First(cell => cell.Length > 0);
        var isFull = _grid.Filled(row) >= _shape.Width - 1 && _shape.Width > 2;
        var isNote = _shape.Width > 1 && _grid.Filled(row) == 1 && !StartsWithDigit(first);
        return Summary.IsMatch(first) || isNote || (_dateColumn is not null && !_shape.Fits(row) && !isFull);
    }

    private void CheckWidths(List<int> body)
    {
        var width = _header.Names.Count;
        var fullRows = 0;
        foreach (var row in body)
        {
            var fields = _grid.Fields(row);
            fullRows += fields >= width ? 1 : 0;
            if (fields > width && _grid.Cells(row).Skip(width).Any(cell => cell.Length > 0))
            {
                throw new WorkbenchException(
                    $"{_grid.Place(row)}: {fields} fields, but the header has {width}. "
                        + $"Put a value that holds '{_grid.Separator}' in quotation marks, "
                        + "or set Separator or HeaderLine."
                );
            }
        }

        var lastFields = _grid.Fields(body[^1]);
        var lastLacksNamedColumn = lastFields < width && _header.Names[lastFields].Length > 0;
        if (lastLacksNamedColumn && fullRows > 0 && fullRows == body.Count - 1 && HasDate(body[^1]))
        {
            throw new WorkbenchException(
                $"{_grid.Place(body[^1])}: the last row has {lastFields} of {width} fields. "
                    + "The file looks cut off; fetch it again, or delete that line."
            );
        }
    }
}
