using System.Diagnostics.CodeAnalysis;

namespace Workbench;

/// <summary>Writes the folder of CSV files that PyPSA's <c>Network.import_from_csv_folder</c> reads.</summary>
public static class PyPsa
{
    /// <summary>
    /// Writes each series in MW as a load, and each capacity factor as a generator, on the steps that they share.
    /// Snapshots are UTC.
    /// </summary>
    /// <param name="folder">Where the files go. Those of an earlier export are replaced.</param>
    /// <param name="series">
    /// A name such as <c>wind/NORD</c> gives the carrier and the bus. With no slash, the bus is <c>bus</c>.
    /// </param>
    /// <param name="capacities">MW by a generator's name. A generator without one is left for PyPSA to size.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads differ in a required argument.")]
    public static void Export(
        string folder,
        IReadOnlyList<TimeSeries> series,
        IReadOnlyDictionary<string, double>? capacities = null
    ) => ProfileNetwork.From(series, capacities ?? new Dictionary<string, double>()).Write(folder);

    /// <summary>Writes a whole power system with its storages and your costs, for PyPSA to optimise.</summary>
    /// <param name="folder">Where the files go. Those of an earlier export are replaced.</param>
    /// <param name="system">The system. Its priorities are left out, since PyPSA dispatches by cost.</param>
    /// <param name="costs">
    /// By technology. Every plant needs one, and the others cost nothing without one. With an entry named
    /// <c>unserved</c>, load may be shed at that cost; without it, a system that lacks power has no solution.
    /// </param>
    public static void Export(string folder, PowerSystem system, IReadOnlyDictionary<string, Cost> costs) =>
        new SystemNetwork(system, costs).Network.Write(folder);
}

/// <summary>What a technology costs, in any one currency.</summary>
/// <param name="PerMegawattHour">The cost of each MWh that it gives.</param>
public sealed record Cost(double PerMegawattHour)
{
    /// <summary>The cost of one MW for a year. With it, the optimiser may build more than the system has.</summary>
    public double? PerMegawattYear { get; init; }

    /// <summary>The tonnes of CO₂ for each MWh that it gives.</summary>
    public double Emissions { get; init; }
}
