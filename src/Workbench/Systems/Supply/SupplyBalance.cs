namespace Workbench;

/// <summary>One year's energies in MWh, for some capacities of PV and wind.</summary>
public sealed record SupplyBalance
{
    internal SupplyBalance() { }

    /// <summary>The load's energy.</summary>
    public double Demand { get; internal init; }

    /// <summary>All that was generated.</summary>
    public double Generation { get; internal init; }

    /// <summary>The part of it that met load in the same hour.</summary>
    public double Served { get; internal init; }

    /// <summary>The part of it that exceeded the load.</summary>
    public double Excess { get; internal init; }

    /// <summary>What one more MW of PV would add to the served energy.</summary>
    public double MarginalPv { get; internal init; }

    /// <summary>Served energy over demand.</summary>
    public double Share => Served / Demand;
}
