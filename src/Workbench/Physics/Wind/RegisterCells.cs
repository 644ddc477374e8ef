using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Mends the cells of a register that hold several numbers or none, and remembers which.</summary>
internal sealed class RegisterCells
{
    /// <summary>How the United States' register marks what it does not know.</summary>
    public const double Unknown = -9999;

    private const int FewestRows = 100;
    private const double MostGaps = 0.1;

    private static readonly Regex SeveralNumbers = new(@"^[0-9]+(?:\.[0-9]+)?(?: ?[-–/] ?[0-9]+(?:\.[0-9]+)?)+$");

    private readonly Table _table;
    private readonly List<object?[]> _rows;
    private readonly List<(int Row, string Sentence)> _repairs = [];

    public RegisterCells(Table table, FleetColumns columns, FleetDefaults defaults)
    {
        _table = table;
        _rows = [.. table.Rows.Select(row => row.ToArray())];

        MendSizes(
            columns.Rating ?? columns.Capacity,
            mayGetMedian: columns.Rating is null || columns.Capacity is null || columns.Count is null
        );
        MendSizes(columns.Diameter, mayGetMedian: defaults.RotorDiameter is null);
        MendSizes(columns.HubHeight, mayGetMedian: defaults.HubHeight is null);
        if (table.Find(RegisterNames.Commissionings) is { } years)
            Replace(years, numbers => numbers.Min() >= 1900 ? numbers.Max() : null, "the last");

        Mended = new(table.Title, table.Columns, _rows, table.Provenance) { Place = table.Place };
        Repairs = _repairs.ToLookup(repair => repair.Row, repair => repair.Sentence);
    }

    public Table Mended { get; }

    /// <summary>What was done to each row, as a sentence that goes on from "3 rows".</summary>
    public ILookup<int, string> Repairs { get; }

    private void MendSizes(int? sizes, bool mayGetMedian)
    {
        if (sizes is not { } column)
            return;

        Replace(column, numbers => numbers.Average(), "their mean");
        var gaps = Enumerable.Range(0, _rows.Count).Where(row => _rows[row][column] is null or "" or Unknown).ToList();
        gaps.ForEach(row => _rows[row][column] = null);

        // In a short list, an empty cell is left for the error that names it.
        if (!mayGetMedian || _rows.Count < FewestRows || gaps.Count > MostGaps * _rows.Count)
            return;

        var median = Stats.Quantile(Stats.Sorted(_rows.Select(row => Table.Number(row[column]) ?? double.NaN)), 0.5);
        foreach (var row in gaps)
        {
            _rows[row][column] = median;
            _repairs.Add((row, $"lack '{_table.Columns[column]}', and get the others' median, {median:G4}"));
        }
    }

    /// <summary>Gives cells such as "1800-2300" or "2005/2006" one number.</summary>
    private void Replace(int column, Func<double[], double?> choose, string choice)
    {
        foreach (var (index, row) in _rows.Index())
        {
            if (row[column] is not string text || !SeveralNumbers.IsMatch(text))
                continue;

            var numbers = Array.ConvertAll(text.Split('-', '–', '/'), one =>
                double.Parse(one, CultureInfo.InvariantCulture)
            );
            if (choose(numbers) is { } number)
            {
                row[column] = number;
                _repairs.Add((index, $"hold several numbers in '{_table.Columns[column]}', and get {choice}"));
            }
        }
    }
}
