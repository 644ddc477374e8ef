namespace Workbench;

/// <summary>Splits a series into stretches of one mean each, with a price on every split.</summary>
internal static class Partition
{
    /// <summary>The split of least weighted squared error plus prices, by Killick et al.'s (2012) PELT.</summary>
    public static List<Stretch> Best(double[] values, double[] weights, double price, int shortest)
    {
        var weightUpTo = new double[values.Length + 1];
        var sumUpTo = new double[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            weightUpTo[i + 1] = weightUpTo[i] + weights[i];
            sumUpTo[i + 1] = sumUpTo[i] + weights[i] * values[i];
        }

        // The sum of all squares is the same for every split, and is left out.
        double Cost(int first, int end) =>
            -Math.Pow(sumUpTo[end] - sumUpTo[first], 2) / Math.Max(1e-9, weightUpTo[end] - weightUpTo[first]);

        var lowest = new double[values.Length + 1];
        var lastStart = new int[values.Length + 1];
        List<int> starts = [0];
        for (var end = shortest; end <= values.Length; end++)
        {
            if (end >= 2 * shortest)
                starts.Add(end - shortest);

            double Total(int start) => lowest[start] + Cost(start, end);
            lastStart[end] = starts.MinBy(Total);
            lowest[end] = Total(lastStart[end]) + price;
            starts.RemoveAll(start => Total(start) > lowest[end] + price);
        }

        var stretches = new List<Stretch>();
        for (var end = values.Length; end > 0; end = lastStart[end])
            stretches.Insert(0, new(lastStart[end], end));
        return stretches;
    }
}
