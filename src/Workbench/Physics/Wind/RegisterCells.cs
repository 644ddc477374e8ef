using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// Mends the few cells of a large register that hold several numbers or none, and tells the user. In a short list,
/// an empty cell is left for the error that names it.
/// </summary>
internal sealed class RegisterCells(Table table, FleetColumns columns)
{
    private const int FewestRows = 100;
    private const double MostGaps = 0.1;

    // How the United States' register marks what it does not know.
    private const double Unknown = -9999;

    private static readonly Regex SeveralNumbers = new(@"^[0-9]+(?:\.[0-9]+)?(?: ?[-–/] ?[0-9]+(?:\.[0-9]+)?)+$");

    private readonly List<object?[]> _rows = [.. table.Rows.Select(row => row.ToArray())];
    private readonly List<string> _repairs = [];

    public Table Mended()
    {
        int[] sizes = [.. new[] { columns.Rating, columns.Diameter, columns.HubHeight }.OfType<int>()];
        foreach (var column in sizes)
        {
            Replace(column, numbers => numbers.Average(), "their mean");
            FillGaps(column);
        }

        if (columns.Commissioned is { } years)
        {
            Replace(years, numbers => numbers.Min() >= 1900 ? numbers.Max() : null, "the last");
            foreach (var row in _rows.Where(row => row[years] is Unknown))
                row[years] = null;
        }

        if (_repairs.Count > 0)
            Work.Notify($"{table.Title}: {string.Join(' ', _repairs)}");
        return new(table.Title, table.Columns, _rows, table.Provenance) { Place = table.Place };
    }

    /// <summary>Gives cells such as "1800-2300" or "2005/2006" one number.</summary>
    private void Replace(int column, Func<double[], double?> choose, string choice)
    {
        var replaced = 0;
        foreach (var row in _rows)
        {
            if (row[column] is not string text || !SeveralNumbers.IsMatch(text))
                continue;

            var numbers = Array.ConvertAll(text.Split('-', '–', '/'), one =>
                double.Parse(one, CultureInfo.InvariantCulture)
            );
            if (choose(numbers) is { } number)
            {
                row[column] = number;
                replaced++;
            }
        }

        if (replaced > 0)
            _repairs.Add($"{replaced:N0} cells of '{table.Columns[column]}' hold several numbers, and get {choice}.");
    }

    private void FillGaps(int column)
    {
        var gaps = _rows.FindAll(row => row[column] is null or "" or Unknown);
        if (gaps.Count == 0 || _rows.Count < FewestRows || gaps.Count > MostGaps * _rows.Count)
            return;

        var known = _rows.Except(gaps).Select(row => Table.Number(row[column]) ?? double.NaN);
        var median = Stats.Quantile(Stats.Sorted(known), 0.5);
        gaps.ForEach(row => row[column] = median);
        _repairs.Add($"{gaps.Count:N0} rows lack '{table.Columns[column]}', and get the others' median, {median:G4}.");
    }
}
