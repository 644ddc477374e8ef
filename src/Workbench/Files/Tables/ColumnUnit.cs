using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>All that a table says about the unit of a column: in its header, in a column of units, and in its notes.</summary>
internal sealed class ColumnUnit
{
    private static readonly Regex MeterName = new(
        @"[ck]umul|meter.?reading|z(?:ä|ae)hlerstand|counter|lifetime|total.?yield|gesamtertrag|(?<![a-z])e.?total",
        Patterns.AnyCase
    );

    private readonly RawColumn _column;
    private readonly Dialect _dialect;
    private readonly string _place;
    private readonly RawColumn? _units;
    private readonly List<string> _inRows;

    public ColumnUnit(RawTable table, RawColumn column, Dialect dialect, TimedRows rows, string place)
    {
        (_column, _dialect, _place) = (column, dialect, place);
        _units = column.Unit is null ? table.Columns.FirstOrDefault(HoldsUnits) : null;

        var cells = _units is null ? [] : rows.Rows.Select(row => _units.Text(row.Index));
        var filled = cells.Distinct().Where(cell => !TextCells.IsGap(cell)).ToList();
        _inRows = filled.Exists(cell => cell.Length > 1 && UnitWords.IsUnit(cell)) ? filled : [];
    }

    /// <summary>The unit as the file spells it.</summary>
    public string? Stated => _column.Unit ?? _inRows.FirstOrDefault() ?? _dialect.Unit(_column.Name);

    /// <summary>The unit that the user gives, or else the file's. No one unit serves rows of several.</summary>
    public StoredUnit Settled(string? given)
    {
        if (_inRows.DistinctBy(StoredUnit.Parse).Count() > 1)
        {
            throw new WorkbenchException(
                $"{_place} has rows in {Names.List(_inRows)}. Read those of one unit at a time, with "
                    + $"Where = new Dictionary<string, string> {{ [\"{_units!.Name}\"] = \"{_inRows[0]}\" }}."
            );
        }

        return StoredUnit.Of(given ?? Stated, _place);
    }

    /// <summary>Null unless a plain table names a unit that is not the one in use.</summary>
    public string? Disagreement(string? given)
    {
        if (!_dialect.IsPlain || StoredUnit.Parse(Stated ?? "") is not { } stated)
            return null;
        if (given is not null)
        {
            var isOverruled = stated != Settled(given);
            return isOverruled ? $"{_place} names the unit {Stated}. Unit = \"{given}\" is used in its place." : null;
        }

        var inNotes = _dialect.Unit(_column.Name);
        var isContradicted =
            StoredUnit.Parse(inNotes ?? "") is { } noted && noted.Unit == stated.Unit && noted != stated;
        return isContradicted ? $"{_place} names the unit {Stated}, which is used, and a note says '{inNotes}'." : null;
    }

    /// <summary>Refuses energies that are called a running total and never fall. Each would pass for its step's own.</summary>
    public void RefuseMeterReadings(double[] energies)
    {
        if (!MeterName.IsMatch(_column.Name))
            return;

        var present = Array.FindAll(energies, double.IsFinite);
        var neverFalls = present.Zip(present.Skip(1)).All(pair => pair.First <= pair.Second);
        Require.That(
            !neverFalls || present.Length < 3 || present[0] == present[^1],
            $"{_place} never falls, so it holds a meter's running total. Write the difference between each row and the next."
        );
    }

    private static bool HoldsUnits(RawColumn column) =>
        Names.Key(column.Name) is "unit" or "units" or "uom" or "einheit" or "unité" or "unidad";
}
