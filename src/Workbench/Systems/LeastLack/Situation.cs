namespace Workbench;

/// <summary>All that decides how much load goes unserved in some zones.</summary>
/// <param name="Margins">For each zone and step, the MW by which all that has no store exceeds the demand.</param>
/// <param name="Stores">The stores of all zones.</param>
/// <param name="Links">The MW that can go from one zone straight to another.</param>
/// <param name="Rounding">A lack of fewer MW than these is none.</param>
internal sealed record Situation(double[][] Margins, Store[] Stores, double[,] Links, double Rounding)
{
    private List<int>? _tightSteps;

    public int Zones => Margins.Length;

    public int Steps => Margins[0].Length;

    /// <summary>The steps in which some zone cannot run all its pumps beside its load. In the others, nothing is to be decided.</summary>
    public List<int> TightSteps => _tightSteps ??= FindTightSteps();

    private List<int> FindTightSteps()
    {
        var isTight = new bool[Steps];
        foreach (var (zone, margin) in Margins.Index())
        {
            var pumps = Stores.Where(store => store.Zone == zone).Sum(store => store.Pumps);
            for (var step = 0; step < margin.Length; step++)
                isTight[step] |= margin[step] < pumps;
        }

        var steps = new List<int>();
        for (var step = 0; step < isTight.Length; step++)
        {
            if (isTight[step])
                steps.Add(step);
        }

        return steps;
    }
}

/// <summary>The MW that a zone lacks in a step.</summary>
internal readonly record struct Lack(int Step, int Zone, double Megawatts);
