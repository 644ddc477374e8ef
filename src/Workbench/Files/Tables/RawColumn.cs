using System.Globalization;
using System.Runtime.CompilerServices;
using NodaTime;

namespace Workbench;

/// <summary>One column of a file: text, numbers or times.</summary>
internal abstract record RawColumn(string Name)
{
    /// <summary>The unit that the file names for the column.</summary>
    public string? Unit { get; init; } = UnitWords.In(Name);

    /// <summary>What stands above its name in the header.</summary>
    public IReadOnlyList<string> Above { get; private init; } = [];

    /// <summary>The column below further rows of a header, which may name its unit.</summary>
    public RawColumn Below(string[] above)
    {
        var parts = above.Concat(Name.Split(TextHeader.BetweenRows)).Reverse();
        var units = parts.Select(part =>
            part.Length > 1 && UnitWords.IsUnit(part) ? UnitWords.WithoutBrackets(part) : UnitWords.In(part)
        );
        return this with { Above = above, Unit = Unit ?? units.FirstOrDefault(unit => unit is not null) };
    }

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
    /// <summary>The zone in which the file shows its UTC times. They then read as they would from text.</summary>
    public DateTimeZone? Zone { get; init; }

    public override string Text(int row) => Values[row] is { } time ? Names.Time(time) : "";

    public override bool IsEmpty(int row) => Values[row] is null;

    public override double? Number(int row) => null;

    public override WrittenTime? Time(int row)
    {
        if (Values[row] is not { } time)
            return null;
        if (Zone is null)
            return WrittenTime.Of(time);

        var offset = Zone.GetUtcOffset(Instant.FromDateTimeUtc(time)).ToTimeSpan();
        return WrittenTime.Of(time + offset) with { Offset = offset };
    }
}

/// <summary>
/// Text, in which numbers follow the decimal mark that <paramref name="DecimalComma"/> works out on first use.
/// </summary>
internal sealed record TextColumn(string Name, CellReader Cell, Lazy<bool> DecimalComma) : RawColumn(Name)
{
    private const int UsualCellLength = 48;

    public static TextColumn Of(string name, string?[] cells) =>
        new(name, (row, _) => cells[row].AsSpan().Trim(), DecimalComma: new(false));

    public override string Text(int row) => Cell(row, stackalloc char[UsualCellLength]).ToString();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsEmpty(int row) => Cell(row, stackalloc char[UsualCellLength]).IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double? Number(int row) =>
        WrittenNumber.Parse(Cell(row, stackalloc char[UsualCellLength]), DecimalComma.Value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override WrittenTime? Time(int row) => TimeSpelling.Parse(Cell(row, stackalloc char[UsualCellLength]));
}

/// <summary>Gives the text of a row's cell, for which it may use a buffer.</summary>
internal delegate ReadOnlySpan<char> CellReader(int row, Span<char> buffer);

/// <summary>A column each of whose cells stands in another.</summary>
internal sealed record GatheredColumn(string Name, Func<int, (RawColumn Column, int Row)> Source) : RawColumn(Name)
{
    public override string Text(int row) => Source(row).Column.Text(Source(row).Row);

    public override double? Number(int row) => Source(row).Column.Number(Source(row).Row);

    public override WrittenTime? Time(int row) => Source(row).Column.Time(Source(row).Row);
}
