namespace Workbench;

/// <summary>A panel's edges as shares of the plotting area, from its lower left corner.</summary>
internal readonly record struct PanelFrame(double Left, double Right, double Bottom, double Top);

/// <summary>Where the panels of a figure stand. They are numbered from 0, row by row.</summary>
internal sealed class PanelGrid
{
    private const int RowGapInPixels = 60;
    private const double ColumnGap = 0.06;

    private readonly int _columns;
    private readonly int _rows;

    public PanelGrid(int panels, int columns, int panelHeight)
    {
        Panels = panels;
        _columns = Math.Min(columns, panels);
        _rows = (panels + _columns - 1) / _columns;
        Height = _rows * panelHeight + (_rows - 1) * RowGapInPixels;
    }

    public int Panels { get; }

    /// <summary>The pixels of all rows and their gaps.</summary>
    public int Height { get; }

    /// <summary>Three columns, but two for four panels, which would leave one alone in its row.</summary>
    public static int ColumnsFor(int panels) => panels == 4 ? 2 : 3;

    public bool IsLastInColumn(int panel) => panel + _columns >= Panels;

    public bool IsFirstInRow(int panel) => panel % _columns == 0;

    public double ShareOfHeight(double pixels) => pixels / Height;

    public PanelFrame Frame(int panel)
    {
        var rowGap = ShareOfHeight(RowGapInPixels);
        var width = (1 - ColumnGap * (_columns - 1)) / _columns;
        var height = (1 - rowGap * (_rows - 1)) / _rows;

        var (row, column) = Math.DivRem(panel, _columns);
        var left = column * (width + ColumnGap);
        var top = 1 - row * (height + rowGap);
        return new(left, Right: Math.Min(1, left + width), Bottom: Math.Max(0, top - height), top);
    }
}
