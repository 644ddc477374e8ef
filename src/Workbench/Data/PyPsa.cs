using System.Globalization;

namespace Workbench;

/// <summary>
/// Writes profiles as the folder of CSV files that PyPSA's <c>Network.import_from_csv_folder</c> reads.
/// </summary>
public static class PyPsa
{
    /// <summary>
    /// Writes each series in MW as a load, and each capacity factor as a generator, on the steps that they share.
    /// Snapshots are UTC.
    /// </summary>
    /// <param name="folder">Where the files go. Files of the same names are replaced.</param>
    /// <param name="series">
    /// A name such as <c>wind/NORD</c> gives the carrier and the bus. With no slash, the bus is <c>bus</c>.
    /// </param>
    /// <param name="capacities">MW by a generator's name. A generator without one is left for PyPSA to size.</param>
    public static void Export(
        string folder,
        IReadOnlyList<TimeSeries> series,
        IReadOnlyDictionary<string, double>? capacities = null
    )
    {
        var given = SideBySide.Of(series).Series;
        var axis = series.Select(one => one.Axis).Aggregate((a, b) => a.Intersect(b));
        Require.That(axis.Count > 0, "The series share no time.");
        var profiles = Array.ConvertAll(given, one => one.On(axis));
        foreach (var profile in profiles)
            CheckProfile(profile);

        var loads = Array.FindAll(profiles, one => one.Unit == Unit.Megawatt);
        var generators = Array.FindAll(profiles, one => one.Unit == Unit.CapacityFactor);
        capacities ??= new Dictionary<string, double>();
        CheckCapacities(capacities, generators);

        var snapshots = Snapshots(axis);
        WriteNetwork(folder, profiles);
        WriteSnapshots(folder, snapshots, axis.Step.TotalHours);
        WriteBuses(folder, profiles);
        WriteLoads(folder, loads);
        WriteGenerators(folder, generators, capacities);
        WriteProfiles(folder, "loads-p_set", snapshots, loads);
        WriteProfiles(folder, "generators-p_max_pu", snapshots, generators);
    }

    private static void CheckProfile(TimeSeries profile)
    {
        Require.That(
            profile.Unit is Unit.Megawatt or Unit.CapacityFactor,
            $"'{profile.Name}' must be a load in MW or a capacity factor, and is in {profile.Unit.Symbol()}. "
                + "Use ToMegawatts."
        );
        var gap = Array.FindIndex(profile.Data, double.IsNaN);
        if (gap >= 0)
        {
            throw new WorkbenchException(
                $"'{profile.Name}' has no value at {Names.Time(profile.Axis[gap])}, and PyPSA knows no gaps. "
                    + "Use FillGaps, FillFrom or Between."
            );
        }
    }

    private static void CheckCapacities(IReadOnlyDictionary<string, double> capacities, TimeSeries[] generators)
    {
        var names = Array.ConvertAll(generators, generator => generator.Name);
        if (capacities.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"There is a capacity for '{unknown}', but the generators are: {Names.List(names)}."
            );
        }
    }

    private static string[] Snapshots(TimeAxis axis)
    {
        var times = Enumerable.Range(0, axis.Count).Select(step => axis[step]);
        return [.. times.Select(time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture))];
    }

    private static string Carrier(TimeSeries profile) => profile.Name.Split('/')[0];

    private static string Bus(TimeSeries profile) => profile.Name.Split('/', 2) is [_, var bus] ? bus : "bus";

    private static void WriteNetwork(string folder, TimeSeries[] profiles)
    {
        var provenance = Provenance.Of(profiles.Select(profile => profile.Provenance));
        object[] row = [$"Profiles from {provenance}{Saving.MarkFor(provenance)}"];
        Write(folder, "network", ["name"], [row]);
    }

    private static void WriteSnapshots(string folder, string[] snapshots, double hours)
    {
        object[] Row(string time, int step) => [step, time, hours, hours, hours];

        Write(folder, "snapshots", ["", "snapshot", "objective", "stores", "generators"], snapshots.Select(Row));
    }

    private static void WriteBuses(string folder, TimeSeries[] profiles)
    {
        var buses = profiles.Select(Bus).Distinct();
        Write(folder, "buses", ["name"], buses.Select(bus => new[] { bus }));
    }

    private static void WriteLoads(string folder, TimeSeries[] loads) =>
        Write(folder, "loads", ["name", "bus"], loads.Select(load => new[] { load.Name, Bus(load) }));

    private static void WriteGenerators(
        string folder,
        TimeSeries[] generators,
        IReadOnlyDictionary<string, double> capacities
    )
    {
        object[] Row(TimeSeries generator)
        {
            var isSized = capacities.TryGetValue(generator.Name, out var capacity);
            var extendable = isSized ? "False" : "True";
            return [generator.Name, Bus(generator), Carrier(generator), capacity, extendable];
        }

        Write(folder, "generators", ["name", "bus", "carrier", "p_nom", "p_nom_extendable"], generators.Select(Row));
    }

    private static void WriteProfiles(string folder, string name, string[] snapshots, TimeSeries[] profiles)
    {
        object[] Row(string time, int step) => [time, .. profiles.Select(profile => profile[step])];

        string[] columns = ["snapshot", .. profiles.Select(profile => profile.Name)];
        Write(folder, name, columns, snapshots.Select(Row));
    }

    private static void Write(string folder, string name, string[] columns, IEnumerable<IEnumerable<object?>> rows) =>
        Saving.WriteCsv(Path.Combine(folder, $"{name}.csv"), columns, rows);
}
