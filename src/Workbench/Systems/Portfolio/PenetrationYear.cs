using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The steps of one year that all series of a mean-variance analysis have.</summary>
internal sealed class PenetrationYear
{
    // For each asset and step, the output of one MW over the demand.
    private readonly double[][] _perMegawatt;

    /// <summary>The series must be aligned, so that the demand is missing wherever one of them is.</summary>
    public PenetrationYear(int year, TimeSeries demand, IEnumerable<TimeSeries> capacityFactors)
    {
        var axis = demand.Axis.Year(year);
        var allSteps = Enumerable.Range(demand.Axis.OffsetOf(axis), axis.Count);
        var steps = allSteps.Where(step => !double.IsNaN(demand[step])).ToArray();

        double[] OverDemand(TimeSeries series) => Array.ConvertAll(steps, step => series[step] / demand[step]);

        _perMegawatt = [.. capacityFactors.Select(OverDemand)];
        Demand = Array.ConvertAll(steps, step => demand[step]);
        Moments = Moments.Of(_perMegawatt);
    }

    public double[] Demand { get; }

    public Moments Moments { get; }

    /// <summary>The output of a mix over the demand, in each step.</summary>
    public double[] Penetration(IReadOnlyList<double> capacities)
    {
        var penetration = new double[Demand.Length];
        foreach (var (perMegawatt, capacity) in _perMegawatt.Zip(capacities))
            TensorPrimitives.MultiplyAdd(perMegawatt, capacity, penetration, penetration);
        return penetration;
    }
}
