using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The MW that a dispatch has yet to serve or to place. Storage moves energy between the two.</summary>
internal sealed class ResidualLoad
{
    private const double RoundingShareOfDemand = 1e-8;

    /// <summary>Splits the demand less the profiles by its sign. The array becomes <see cref="Load"/>.</summary>
    public ResidualLoad(double[] netLoad)
    {
        Load = netLoad;
        Surplus = new double[netLoad.Length];
        for (var t = 0; t < netLoad.Length; t++)
        {
            if (netLoad[t] < 0)
            {
                Surplus[t] = -netLoad[t];
                Load[t] = 0;
            }
        }
    }

    /// <summary>The positive residual load. What is left of it at the end is unserved.</summary>
    public double[] Load { get; }

    /// <summary>The size of the negative residual load. What is left of it at the end is curtailed.</summary>
    public double[] Surplus { get; }

    public void ReduceLoadBy(double[] output) => TensorPrimitives.Subtract(Load, output, Load);

    /// <summary>Clears the load wherever it is only the allocation's rounding.</summary>
    public void DropRounding(double[] demand)
    {
        for (var t = 0; t < Load.Length; t++)
        {
            if (Load[t] < RoundingShareOfDemand * demand[t])
                Load[t] = 0;
        }
    }
}
