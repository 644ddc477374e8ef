namespace Workbench;

/// <summary>What a regressor sees: finite features, one row for each time step, oldest first.</summary>
public sealed class Samples
{
    private const int FewestRows = 10;

    private readonly int[]? _steps;

    /// <summary>
    /// Rows of <paramref name="columns"/> values each, one after another, taken as consecutive time steps. The array is
    /// not copied.
    /// </summary>
    public Samples(float[] values, int columns)
        : this(values, columns, steps: null)
    {
        var bad = IndexOfNonFinite(values);
        if (bad >= 0)
        {
            var (row, column) = Math.DivRem(bad, columns);
            throw new WorkbenchException(
                $"Row {row}, column {column} of the samples is {values[bad]}. Drop the row or fill the gap first."
            );
        }
    }

    internal Samples(float[] values, int columns, int[]? steps)
    {
        Require.Positive(columns);
        Require.That(values.Length % columns == 0, $"{values.Length} values do not make whole rows of {columns}.");
        Values = values;
        Columns = columns;
        Rows = values.Length / columns;
        _steps = steps;
    }

    /// <summary>The number of time steps.</summary>
    public int Rows { get; }

    /// <summary>The number of features.</summary>
    public int Columns { get; }

    internal float[] Values { get; }

    /// <summary>One feature at one time step.</summary>
    public float this[int row, int column] => Row(row)[column];

    /// <summary>The features of one time step.</summary>
    public ReadOnlySpan<float> Row(int row) => Values.AsSpan(row * Columns, Columns);

    /// <summary>
    /// Whether a row is the time step right after the row before it, with no gap or held-out year between them.
    /// </summary>
    public bool Follows(int row) => row > 0 && (_steps is null || _steps[row] == _steps[row - 1] + 1);

    internal void CheckTargets(float[] targets)
    {
        Require.That(targets.Length == Rows, $"There are {targets.Length} targets for {Rows} rows of samples.");
        Require.That(Rows >= FewestRows, $"{Rows} rows are too few to learn from.");
        var anyRowDiffers = Enumerable.Range(1, Rows - 1).Any(row => !Row(row).SequenceEqual(Row(0)));
        Require.That(anyRowDiffers, "Every feature is constant, so there is nothing to learn from.");
        var bad = IndexOfNonFinite(targets);
        if (bad >= 0)
        {
            throw new WorkbenchException(
                $"The target of row {bad} is {targets[bad]}. Drop the row or fill the gap first."
            );
        }
    }

    internal void CheckColumns(int fitted) =>
        Require.That(
            Columns == fitted,
            $"The model was fitted on {fitted} features, and these samples have {Columns}."
        );

    private static int IndexOfNonFinite(float[] values) => Array.FindIndex(values, value => !float.IsFinite(value));
}
