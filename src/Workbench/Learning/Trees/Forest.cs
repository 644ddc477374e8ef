using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Rows of a leaf whose feature is above the threshold move to a new leaf, which gets the next number.
/// </summary>
internal readonly record struct Split(int Leaf, int Feature, float Threshold);

/// <summary>A tree as its splits in the order in which they were made, and the value of each leaf.</summary>
internal sealed record Tree(Split[] Splits, float[] Values);

/// <summary>Fitted boosted trees: a first guess, and the trees that each add to it.</summary>
internal sealed class Forest(int inputs, double start, Tree[] trees) : IPredictor
{
    /// <summary>The saved form's version. Version 1 was ML.NET's FastTree, whose header has no such number.</summary>
    public const int Version = 2;

    private const int RowsAtOnce = 128;

    /// <summary>Reads what follows the header.</summary>
    public static Forest Read(Stream stream, int inputs)
    {
        var start = stream.ReadArray<double>(1)[0];
        var count = stream.ReadArray<int>(1)[0];
        var trees = new List<Tree>();
        while (trees.Count < count)
        {
            var splits = stream.ReadArray<Split>();
            var values = stream.ReadArray<float>(splits.Length + 1);
            foreach (var (index, split) in splits.Index())
            {
                if (split.Feature < 0 || split.Feature >= inputs || split.Leaf < 0 || split.Leaf > index)
                    throw new InvalidDataException("A tree splits a leaf or a feature that it does not have.");
            }
            trees.Add(new(splits, values));
        }
        return new(inputs, start, [.. trees]);
    }

    /// <remarks>Every split is tried on a vector of rows at once, which beats walking down a tree row by row.</remarks>
    public float[] Predict(Samples samples)
    {
        samples.CheckColumns(inputs);
        var predicted = new float[samples.Rows];
        var columns = new float[inputs * RowsAtOnce];
        var leaves = new int[RowsAtOnce];
        var sums = new double[RowsAtOnce];
        for (var first = 0; first < samples.Rows; first += RowsAtOnce)
        {
            var count = Math.Min(RowsAtOnce, samples.Rows - first);
            Transpose(samples, first, count, columns);
            Array.Fill(sums, start);
            foreach (var tree in trees)
            {
                FindLeaves(tree.Splits, columns, leaves);
                AddValues(tree.Values, leaves, sums);
            }

            for (var i = 0; i < count; i++)
                predicted[first + i] = (float)sums[i];
        }
        return predicted;
    }

    public void Save(Stream stream)
    {
        stream.WriteArray<int>([inputs, Version]);
        stream.WriteArray<double>([start]);
        stream.WriteArray<int>([trees.Length]);
        foreach (var tree in trees)
        {
            stream.WriteArray<Split>(tree.Splits);
            stream.WriteArray<float>(tree.Values);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Transpose(Samples samples, int first, int count, float[] columns)
    {
        for (var i = 0; i < count; i++)
        {
            var row = samples.Row(first + i);
            for (var column = 0; column < row.Length; column++)
                columns[column * RowsAtOnce + i] = row[column];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void FindLeaves(Split[] splits, float[] columns, int[] leaves)
    {
        Array.Clear(leaves);
        ref var firstLeaf = ref leaves[0];
        for (var index = 0; index < splits.Length; index++)
        {
            var parted = new Vector<int>(splits[index].Leaf);
            var added = new Vector<int>(index + 1);
            var threshold = new Vector<float>(splits[index].Threshold);
            ref var firstValue = ref columns[splits[index].Feature * RowsAtOnce];
            for (nuint row = 0; row < RowsAtOnce; row += (nuint)Vector<int>.Count)
            {
                var leaf = Vector.LoadUnsafe(ref firstLeaf, row);
                var isAbove = Vector.GreaterThan(Vector.LoadUnsafe(ref firstValue, row), threshold);
                var moves = Vector.Equals(leaf, parted) & isAbove;
                Vector.ConditionalSelect(moves, added, leaf).StoreUnsafe(ref firstLeaf, row);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void AddValues(float[] values, int[] leaves, double[] sums)
    {
        for (var row = 0; row < sums.Length; row++)
            sums[row] += values[leaves[row]];
    }
}
