namespace Workbench;

/// <summary>
/// Finds an energy that seems to include the empty steps beside it, as in a few hourly rows among quarter-hours. So few
/// rows cannot be told from gaps by their stamps, and are read as the energy of one short step.
/// </summary>
internal static class LongerSums
{
    private const int NeighboursOnEachSide = 4;

    /// <summary>The first step that holds such an energy, or null.</summary>
    public static int? FindFirst(double[] energies, TimeSpan step, Stamp stamp)
    {
        var stepsInHour = (int)(TimeAxis.Hour / step);

        // An interval reaches back from its end.
        var direction = stamp == Stamp.End ? -1 : 1;
        for (var at = 0; at < energies.Length; at++)
        {
            var covered = double.IsNaN(energies[at]) ? 0 : 1 + EmptyStepsBeside(energies, at, direction);
            if (covered < 2 || covered > stepsInHour)
                continue;

            // Nearer to the sum of that many usual steps than to one of them.
            var usual = LargestAround(energies, at, direction);
            if (usual > 0 && energies[at] > usual * (1 + covered) / 2)
                return at;
        }

        return null;
    }

    private static int EmptyStepsBeside(double[] energies, int at, int direction) =>
        Beyond(energies, at, direction).TakeWhile(step => double.IsNaN(energies[step])).Count();

    /// <summary>The largest of the nearest energies that have no empty step beside them.</summary>
    private static double LargestAround(double[] energies, int at, int direction)
    {
        const int FurthestSteps = 48;
        bool IsOfOneStep(int step) => !double.IsNaN(energies[step]) && EmptyStepsBeside(energies, step, direction) == 0;
        IEnumerable<int> Nearest(int side) =>
            Beyond(energies, at, side).Take(FurthestSteps).Where(IsOfOneStep).Take(NeighboursOnEachSide);

        var neighbours = Nearest(-1).Concat(Nearest(1));
        return neighbours.Select(step => energies[step]).DefaultIfEmpty().Max();
    }

    private static IEnumerable<int> Beyond(double[] energies, int at, int direction)
    {
        for (var step = at + direction; step >= 0 && step < energies.Length; step += direction)
            yield return step;
    }
}
