namespace Workbench;

/// <summary>Consecutive steps or days, from the first up to, and without, the end.</summary>
internal readonly record struct Stretch(int First, int End)
{
    public int Count => End - First;

    public Range Range => First..End;

    public IEnumerable<int> Indices => Enumerable.Range(First, Count);

    /// <summary>How many indices the two share.</summary>
    public int Overlap(Stretch other) => Math.Max(0, Math.Min(End, other.End) - Math.Max(First, other.First));

    /// <summary>
    /// The stretches that hold some rising indices. Those with a gap of at most so many stay together.
    /// </summary>
    public static List<Stretch> Holding(IEnumerable<int> indices, int longestGap = 0)
    {
        var stretches = new List<Stretch>();
        foreach (var index in indices)
        {
            if (stretches is [.., var last] && index - last.End <= longestGap)
                stretches[^1] = last with { End = index + 1 };
            else
                stretches.Add(new(index, index + 1));
        }
        return stretches;
    }

    /// <summary>
    /// The runs in which each value is within a share of the one before. A missing value equals none.
    /// </summary>
    public static IEnumerable<Stretch> OfEqual(double[] values, double share = 0)
    {
        var first = 0;
        for (var index = 1; index <= values.Length; index++)
        {
            if (index < values.Length && Math.Abs(values[index] - values[index - 1]) <= share * Math.Abs(values[index]))
                continue;
            yield return new(first, index);
            first = index;
        }
    }
}
