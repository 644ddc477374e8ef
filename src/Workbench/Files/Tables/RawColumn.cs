using System.Globalization;

namespace Workbench;

/// <summary>One column of a file: text, numbers or times.</summary>
internal abstract record RawColumn(string Name)
{
    /// <summary>The unit that the file names for the column.</summary>
    public string? Unit { get; init; } = StoredUnit.InName(Name);

    public abstract string Text(int row);

    public virtual bool IsEmpty(int row) => Text(row).Length == 0;

    /// <summary>NaN for a missing value, and null for a cell that is not a number.</summary>
    public abstract double? Number(int row);

    /// <summary>Null for a cell that is not a time.</summary>
    public virtual WrittenTime? Time(int row) => TimeSpelling.Parse(Text(row));
}

internal sealed record NumberColumn(string Name, double[] Values) : RawColumn(Name)
{
    public override string Text(int row) =>
        double.IsNaN(Values[row]) ? "" : Values[row].ToString(CultureInfo.InvariantCulture);

    public override double? Number(int row) => Values[row];
}

/// <summary>
/// Times in binary form. They are UTC where their kind says so, and otherwise clock times of an unstated zone.
/// </summary>
internal sealed record TimeColumn(string Name, DateTime?[] Values) : RawColumn(Name)
{
    public override string Text(int row) => Values[row] is { } time ? Names.Time(time) : "";

    public override bool IsEmpty(int row) => Values[row] is null;

    public override double? Number(int row) => null;

    public override WrittenTime? Time(int row) => Values[row] is { } time ? WrittenTime.Of(time) : null;
}

/// <summary>
/// Text, in which numbers follow the decimal mark that <paramref name="DecimalComma"/> works out on first use.
/// </summary>
internal sealed record TextColumn(string Name, Func<int, ReadOnlyMemory<char>> Cell, Lazy<bool> DecimalComma)
    : RawColumn(Name)
{
    public static TextColumn Of(string name, string?[] cells) =>
        new(name, row => cells[row].AsMemory().Trim(), DecimalComma: new(false));

    public override string Text(int row) => Cell(row).ToString();

    public override bool IsEmpty(int row) => Cell(row).IsEmpty;

    public override double? Number(int row) => WrittenNumber.Parse(Cell(row).Span, DecimalComma.Value);

    public override WrittenTime? Time(int row) => TimeSpelling.Parse(Cell(row).Span);
}
