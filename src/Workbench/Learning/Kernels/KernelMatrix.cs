using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Kernel values between any rows and a fixed set of them, from matrix products. The same pair always gives the same bits.</summary>
internal sealed unsafe class KernelMatrix : IDisposable
{
    private const int RowsAtOnce = 32;

    private readonly Arena _arena = new();
    private readonly float[] _centre;
    private readonly float? _gamma;

    // The fixed rows, transposed, in panels as wide as a product's tile, so that each is read straight through.
    private readonly Block _panels,
        _norms,
        _asked,
        _values;
    private readonly int _panelWidth = 3 * Simd.Width;

    /// <param name="rows">The fixed rows.</param>
    /// <param name="centre">Is subtracted from every row.</param>
    /// <param name="gamma">The radial kernel's γ, or null for the linear kernel.</param>
    public KernelMatrix(Samples rows, float[] centre, float? gamma)
    {
        (Samples, _centre, _gamma) = (rows, centre, gamma);
        var panels = (rows.Rows + _panelWidth - 1) / _panelWidth;
        (_panels, _norms) = (_arena.New(panels * rows.Columns, _panelWidth), _arena.New(1, panels * _panelWidth));
        (_asked, _values) = (_arena.New(RowsAtOnce, rows.Columns), _arena.New(RowsAtOnce, panels * _panelWidth));
        for (var row = 0; row < rows.Rows; row++)
        {
            _norms.Flat[row] = Centre(rows.Row(row), _asked.Row(0));
            for (var column = 0; column < rows.Columns; column++)
                _panels[row / _panelWidth * rows.Columns + column][row % _panelWidth] = _asked[0][column];
        }
    }

    public Samples Samples { get; }

    /// <summary>The kernel value of a fixed row with itself.</summary>
    public float Diagonal(int row) => _gamma is null ? _norms.Flat[row] : 1;

    /// <summary>The kernel values of some rows, at most 32, with all fixed rows. They hold until the next call.</summary>
    public Block Rows(Samples samples, ReadOnlySpan<int> rows)
    {
        Span<float> norms = stackalloc float[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            norms[i] = Centre(samples.Row(rows[i]), _asked.Row(i));
        var values = _values.Top(rows.Length);
        for (var panel = 0; panel * _panelWidth < values.Columns; panel++)
        {
            MatMul.Multiply(
                _asked,
                _panels.Slice(panel * samples.Columns, samples.Columns),
                values.ColumnsFrom(panel * _panelWidth, _panelWidth)
            );
        }

        if (_gamma is { } gamma)
        {
            for (var i = 0; i < rows.Length; i++)
            {
                if (Simd.Wide)
                    ToRadial<Simd512>(values[i], norms[i], gamma);
                else
                    ToRadial<SimdNative>(values[i], norms[i], gamma);
            }
        }

        return values;
    }

    /// <summary>For each of some rows, its kernel values times the fixed rows' weights, summed in double precision.</summary>
    public double[] WeightedSums(Samples samples, int[] rows, double[] weights)
    {
        var (sums, padded) = (new double[rows.Length], new double[_values.Stride]);
        weights.CopyTo(padded, 0);
        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var values = Rows(samples, rows.AsSpan(first, Math.Min(RowsAtOnce, rows.Length - first)));
            for (var i = 0; i < values.Rows; i++)
            {
                Vector<double> even = default,
                    odd = default;
                for (var j = 0; j < padded.Length; j += Vector<float>.Count)
                {
                    Vector.Widen(Vector.Load(values[i] + j), out var lower, out var upper);
                    even += lower * new Vector<double>(padded, j);
                    odd += upper * new Vector<double>(padded, j + Vector<double>.Count);
                }
                sums[first + i] = Vector.Sum(even + odd);
            }
        }
        return sums;
    }

    public void Dispose() => _arena.Dispose();

    // Summed in the order of the product's own sums, so that a row's distance to itself is exactly zero.
    private float Centre(ReadOnlySpan<float> row, Span<float> centred)
    {
        var norm = 0f;
        for (var column = 0; column < row.Length; column++)
        {
            centred[column] = row[column] - _centre[column];
            norm = float.MultiplyAddEstimate(centred[column], centred[column], norm);
        }
        return norm;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToRadial<T>(float* products, float norm, float gamma)
        where T : struct, ISimd<T>
    {
        var norms = _norms.Start;
        for (int j = 0, count = _values.Columns; j < count; j += T.Width)
        {
            var distance = T.Max(T.Fma(T.Of(-2), T.Load(products + j), T.Of(norm) + T.Load(norms + j)), default);
            T.Store(VectorMath.Exp(T.Of(-gamma) * distance), products + j);
        }
    }
}
