using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Kernel values between any rows and a fixed set of them, from matrix products. The same pair always gives the same
/// bits.
/// </summary>
internal sealed unsafe class KernelMatrix : IDisposable
{
    private const int RowsAtOnce = 32;

    private readonly Arena _arena = new();
    private readonly float[] _centre;
    private readonly float? _gamma;

    // The fixed rows, transposed, in panels as wide as a product's tile, so that each is read straight through.
    private readonly Block _panels;
    private readonly int _panelWidth = 3 * Simd.Width;
    private readonly Block _squaredNorms;
    private int _keptPanels;

    // Room for the centred rows of one call, and for their kernel values.
    private readonly Block _asked;
    private readonly Block _values;

    /// <param name="rows">The fixed rows.</param>
    /// <param name="centre">Is subtracted from every row.</param>
    /// <param name="gamma">The radial kernel's γ, or null for the linear kernel.</param>
    public KernelMatrix(Samples rows, float[] centre, float? gamma)
    {
        Samples = rows;
        _centre = centre;
        _gamma = gamma;

        var panelCount = (rows.Rows + _panelWidth - 1) / _panelWidth;
        var paddedRows = panelCount * _panelWidth;
        _panels = _arena.New(panelCount * rows.Columns, _panelWidth);
        _squaredNorms = _arena.New(1, paddedRows);
        _asked = _arena.New(RowsAtOnce, rows.Columns);
        _values = _arena.New(RowsAtOnce, paddedRows);

        Keep([.. Enumerable.Range(0, rows.Rows)]);
    }

    public Samples Samples { get; }

    /// <summary>Makes some of the samples the fixed rows, in this order. Fewer make every call faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(int[] rows)
    {
        _keptPanels = (rows.Length + _panelWidth - 1) / _panelWidth;
        var centred = _asked.Row(0);
        for (var place = 0; place < rows.Length; place++)
        {
            _squaredNorms.Flat[place] = Centre(Samples.Row(rows[place]), centred);
            var (panel, placeInPanel) = Math.DivRem(place, _panelWidth);
            var target = _panels[panel * centred.Length] + placeInPanel;
            for (var column = 0; column < centred.Length; column++)
                target[column * _panelWidth] = centred[column];
        }
    }

    /// <summary>The kernel value of a fixed row with itself.</summary>
    public float Diagonal(int row) => _gamma is null ? _squaredNorms.Flat[row] : 1;

    /// <summary>
    /// The kernel values of some rows, at most 32, with all fixed rows. They hold until the next call.
    /// </summary>
    public Block Rows(Samples samples, ReadOnlySpan<int> rows)
    {
        Span<float> norms = stackalloc float[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            norms[i] = Centre(samples.Row(rows[i]), _asked.Row(i));
        var values = _values.Top(rows.Length);
        for (var panel = 0; panel < _keptPanels; panel++)
        {
            var fixedRows = _panels.Slice(panel * samples.Columns, samples.Columns);
            var products = values.ColumnsFrom(panel * _panelWidth, _panelWidth);
            MatMul.Multiply(_asked, fixedRows, products);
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

    /// <summary>
    /// For each of some rows, its kernel values times the fixed rows' weights, summed in double precision.
    /// </summary>
    public double[] WeightedSums(Samples samples, int[] rows, double[] weights)
    {
        var sums = new double[rows.Length];
        var paddedWeights = new double[_values.Stride];
        weights.CopyTo(paddedWeights, 0);
        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var count = Math.Min(RowsAtOnce, rows.Length - first);
            var values = Rows(samples, rows.AsSpan(first, count));
            for (var i = 0; i < count; i++)
                sums[first + i] = WeightedSum(values[i], paddedWeights);
        }

        return sums;
    }

    public void Dispose() => _arena.Dispose();

    [MethodImpl(Simd.Kernel)]
    private static double WeightedSum(float* values, double[] weights)
    {
        var lowerSums = Vector<double>.Zero;
        var upperSums = Vector<double>.Zero;
        for (var j = 0; j < weights.Length; j += Vector<float>.Count)
        {
            Vector.Widen(Vector.Load(values + j), out var lower, out var upper);
            lowerSums += lower * new Vector<double>(weights, j);
            upperSums += upper * new Vector<double>(weights, j + Vector<double>.Count);
        }

        return Vector.Sum(lowerSums + upperSums);
    }

    /// <summary>Centres a row and returns its squared norm.</summary>
    /// <remarks>
    /// Summed in the order of the product's own sums, so that a row's distance to itself is exactly zero.
    /// </remarks>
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

    [MethodImpl(Simd.Kernel)]
    private void ToRadial<T>(float* products, float norm, float gamma)
        where T : struct, ISimd<T>
    {
        var fixedNorms = _squaredNorms.Start;
        var count = _keptPanels * _panelWidth;
        for (var j = 0; j < count; j += T.Width)
        {
            // |x − y|² = |x|² + |y|² − 2·x·y, which rounding may take below zero.
            var bothNorms = T.Of(norm) + T.Load(fixedNorms + j);
            var squaredDistance = T.Fma(T.Of(-2), T.Load(products + j), bothNorms);
            var exponent = T.Of(-gamma) * T.Max(squaredDistance, default);
            T.Store(VectorMath.Exp(exponent), products + j);
        }
    }
}
