using System.Diagnostics.CodeAnalysis;

namespace Workbench;

/// <summary>Writes the folder of CSV files that PyPSA's <c>Network.import_from_csv_folder</c> reads.</summary>
public static class PyPsa
{
    /// <summary>
    /// The costs that an export of profiles gets, in euros for 2030: for <c>wind</c>, <c>wind-offshore</c>,
    /// <c>pv</c>, and a gas turbine as <c>backup</c>.
    /// </summary>
    /// <remarks>They are from PyPSA's technology-data 0.14.0, as annuities at 7 %.</remarks>
    public static IReadOnlyDictionary<string, Cost> DefaultCosts => Workbench.DefaultCosts.ByName;

    /// <summary>
    /// Writes each series in MW as a load, and each capacity factor as a generator, on the steps that they share.
    /// Snapshots are UTC.
    /// </summary>
    /// <param name="folder">Where the files go. Those of an earlier export are replaced.</param>
    /// <param name="series">
    /// A name such as <c>wind/NORD</c> gives the carrier and the bus. With no slash, the bus is <c>bus</c>.
    /// </param>
    /// <param name="capacities">MW by a generator's name. A generator without one is left for PyPSA to size.</param>
    /// <remarks>Generators get <see cref="DefaultCosts"/>, and each load a backup, so that PyPSA can optimise the folder.</remarks>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads differ in a required argument.")]
    public static void Export(
        string folder,
        IReadOnlyList<TimeSeries> series,
        IReadOnlyDictionary<string, double>? capacities = null
    ) => ProfileNetwork.From(series, capacities ?? new Dictionary<string, double>()).Write(folder);

    /// <summary>Writes a whole power system with its storages and your costs, for PyPSA to optimise.</summary>
    /// <param name="folder">Where the files go. Those of an earlier export are replaced.</param>
    /// <param name="system">The system. Its priorities, flexibility and outages are left out. A demand named <c>load/FR</c> gives the bus <c>FR</c>.</param>
    /// <param name="costs">
    /// By technology. Every plant needs one, and the others cost nothing without one. With an entry named
    /// <c>unserved</c>, load may be shed at that cost; without it, only as a last resort where there would be no solution.
    /// </param>
    public static void Export(string folder, PowerSystem system, IReadOnlyDictionary<string, Cost> costs) =>
        Export(folder, LinkedSystems.Alone(system), costs);

    /// <summary>
    /// Writes linked systems, with a bus for each zone and components named like <c>FR gas</c>. Costs hold in all
    /// zones.
    /// </summary>
    public static void Export(string folder, LinkedSystems systems, IReadOnlyDictionary<string, Cost> costs) =>
        SystemNetwork.From(systems, costs).Write(folder);

    /// <summary>
    /// The system with the capacities that PyPSA chose, from a folder that its <c>export_to_csv_folder</c> wrote.
    /// </summary>
    public static PowerSystem ReadCapacities(string folder, PowerSystem system) =>
        ChosenCapacities.Read(folder).In(zone: "", system);

    /// <summary>The linked systems with the capacities that PyPSA chose.</summary>
    public static LinkedSystems ReadCapacities(string folder, LinkedSystems systems) =>
        systems.WithEach(ChosenCapacities.Read(folder).In);
}

/// <summary>What a technology costs, in any one currency.</summary>
/// <param name="PerMegawattHour">The cost of each MWh that it gives.</param>
public sealed record Cost(double PerMegawattHour)
{
    /// <summary>The cost of one MW for a year. With it, the optimiser may build more than the system has.</summary>
    public double? PerMegawattYear { get; init; }

    /// <summary>The tonnes of CO₂ for each MWh that it gives. Default: <c>0</c>.</summary>
    public double Emissions { get; init; }
}
