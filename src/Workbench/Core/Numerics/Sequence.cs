namespace Workbench;

/// <summary>Evenly spaced numbers, such as the thresholds or capacities along a figure's axis.</summary>
public static class Sequence
{
    private const int MostNumbers = 1_000_000;
    private const double Largest = 1e15;

    /// <summary>The numbers from the first in equal steps, up to and with the last if a step reaches it.</summary>
    public static IReadOnlyList<double> Stepped(double first, double last, double step)
    {
        Require.Between(first, -Largest, Largest);
        Require.Between(last, first, Largest);
        Require.Between(step, 1 / Largest, Largest);
        Require.That((last - first) / step < MostNumbers, $"Steps of {step} make over {MostNumbers:N0} numbers.");

        // Decimals keep 0.1 + 0.2 equal to 0.3, so that a user can ask for a result at 0.3.
        var numbers = new List<double>();
        for (var number = (decimal)first; number <= (decimal)last; number += (decimal)step)
            numbers.Add((double)number);
        return numbers;
    }

    /// <summary>So many numbers from the first to the last, both included.</summary>
    public static IReadOnlyList<double> Spaced(double first, double last, int count)
    {
        Require.Between(count, 2, MostNumbers);
        return [.. Enumerable.Range(0, count).Select(index => double.Lerp(first, last, index / (count - 1.0)))];
    }
}
