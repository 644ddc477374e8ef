namespace Workbench;

/// <summary>The tables and figures of a comparison. As a cell's last value it shows them all.</summary>
public sealed class ComparisonReport
{
    internal ComparisonReport(IReadOnlyList<Table> tables, IReadOnlyList<Figure> figures)
    {
        Tables = tables;
        Figures = figures;
    }

    /// <summary>The summary, the check for a time shift, the extremes and the ramps.</summary>
    public IReadOnlyList<Table> Tables { get; }

    /// <summary>The scatter, the densities, the deviations and the ramps.</summary>
    public IReadOnlyList<Figure> Figures { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join("\n\n", Tables);
}
