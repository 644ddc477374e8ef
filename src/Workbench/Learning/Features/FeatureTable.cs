using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>The computed, unscaled features on a part of the weather's axis.</summary>
internal sealed class FeatureTable
{
    // Turning columns into rows stays in the processor's cache if it goes by blocks of rows.
    private const int RowsInBlock = 64;

    // Features that look at neighbouring steps get the same values wherever the axis is cut.
    private static readonly TimeSpan Margin = TimeSpan.FromDays(31);

    public FeatureTable(FeaturePlan plan, Weather weather, TimeAxis axis)
    {
        Require.That(
            plan.Features.Count > 0,
            "There are no features. Add some after Features.Of, such as WindSpeed(100)."
        );
        Axis = axis;
        foreach (var year in axis.Years.Select(axis.Year))
            ComputeYear(plan, weather, year);

        var daytime = plan.DaytimeOnly ? weather.On(axis).Daytime().Data : null;
        Night = daytime is null ? new bool[axis.Count] : Array.ConvertAll(daytime, value => value == 0);
        Usable = Array.ConvertAll(Night, night => !night);
        foreach (var column in Columns)
        {
            for (var step = 0; step < axis.Count; step++)
                Usable[step] &= float.IsFinite(column.Values[step]);
        }
    }

    public TimeAxis Axis { get; }

    public List<FeatureColumn> Columns { get; } = [];

    /// <summary>The steps that a daytime model sets to zero.</summary>
    public bool[] Night { get; }

    /// <summary>The steps that a regressor is given: not night, and with every feature present.</summary>
    public bool[] Usable { get; }

    public Samples Samples(int[] steps, IReadOnlyList<Line> scalers)
    {
        var width = Columns.Count;
        Require.That(
            scalers.Count == width,
            $"The model has {scalers.Count} scalers for {width} features. If it was loaded, its file is damaged."
        );
        Require.That(
            (long)steps.Length * width < Array.MaxLength,
            $"{steps.Length} steps of {width} features are too many for one model. Select fewer sites or years."
        );
        var values = GC.AllocateUninitializedArray<float>(steps.Length * width);
        for (var first = 0; first < steps.Length; first += RowsInBlock)
        {
            var end = Math.Min(first + RowsInBlock, steps.Length);
            for (var column = 0; column < width; column++)
            {
                var unscaled = Columns[column].Values;
                var scaler = scalers[column];
                for (var row = first; row < end; row++)
                    values[row * width + column] = (float)scaler.At(unscaled[steps[row]]);
            }
        }

        return new(values, width, steps);
    }

    /// <summary>A hash of all that <see cref="Samples"/> depends on. It is much quicker to make than they are.</summary>
    public UInt128 Fingerprint(int[] steps, IReadOnlyList<Line> scalers)
    {
        var hash = new XxHash128();
        var follows = new bool[steps.Length];
        for (var row = 1; row < steps.Length; row++)
            follows[row] = steps[row] == steps[row - 1] + 1;
        hash.Append(MemoryMarshal.AsBytes([steps.Length, Columns.Count]));
        hash.Append(MemoryMarshal.AsBytes(follows.AsSpan()));

        var values = new float[steps.Length];
        foreach (var (column, scaler) in Columns.Zip(scalers))
        {
            var unscaled = column.Values;
            for (var row = 0; row < steps.Length; row++)
                values[row] = unscaled[steps[row]];
            hash.Append(MemoryMarshal.AsBytes([scaler.Scale, scaler.Offset]));
            hash.Append(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        return hash.GetCurrentHashAsUInt128();
    }

    private static IEnumerable<FeatureColumn> Compute(FeaturePlan plan, Weather weather)
    {
        foreach (var feature in plan.Features)
        {
            var named = feature.Compute(weather).Select(column => column with { Feature = feature.ToString() });
            foreach (var column in named)
                yield return column;
        }
    }

    /// <summary>Fills in one year of every column. The first year creates the columns.</summary>
    private void ComputeYear(FeaturePlan plan, Weather weather, TimeAxis year)
    {
        var around = weather.On(weather.Axis.Between(year.Start - Margin, year.End + Margin));
        var sourceOffset = around.Axis.OffsetOf(year);
        var targetOffset = Axis.OffsetOf(year);
        foreach (var (index, column) in Compute(plan, around).Index())
        {
            if (index == Columns.Count)
                Columns.Add(column with { Values = new float[Axis.Count] });
            Array.Copy(column.Values, sourceOffset, Columns[index].Values, targetOffset, year.Count);
        }
    }
}
