using System.Globalization;

namespace Workbench;

/// <summary>Writes profiles as the folder of CSV files that PyPSA's <c>Network.import_from_csv_folder</c> reads.</summary>
public static class PyPsa
{
    /// <summary>Writes each series in MW as a load, and each capacity factor as a generator, on the steps that they share. Snapshots are UTC.</summary>
    /// <param name="folder">Where the files go. Files of the same names are replaced.</param>
    /// <param name="series">A name such as <c>wind/NORD</c> gives the carrier and the bus. With no slash, the bus is <c>bus</c>.</param>
    /// <param name="capacities">MW by a generator's name. A generator without one is left for PyPSA to size.</param>
    public static void Export(
        string folder,
        IReadOnlyList<TimeSeries> series,
        IReadOnlyDictionary<string, double>? capacities = null
    )
    {
        var given = Saving.SideBySide(series).Series;
        var axis = series.Select(one => one.Axis).Aggregate((a, b) => a.Intersect(b));
        Require.That(axis.Count > 0, "The series share no time.");
        var all = Array.ConvertAll(given, one => one.On(axis));
        foreach (var one in all)
        {
            Require.That(
                one.Unit is Unit.Megawatt or Unit.CapacityFactor,
                $"'{one.Name}' must be a load in MW or a capacity factor, and is in {one.Unit.Symbol()}. Use ToMegawatts."
            );
            if (Array.FindIndex(one.Data, double.IsNaN) is >= 0 and var gap)
            {
                throw new WorkbenchException(
                    $"'{one.Name}' has no value at {Names.Time(axis[gap])}, and PyPSA knows no gaps. Use FillGaps, FillFrom or Between."
                );
            }
        }
        var (loads, generators) = (
            Array.FindAll(all, one => one.Unit == Unit.Megawatt),
            Array.FindAll(all, one => one.Unit == Unit.CapacityFactor)
        );
        if (capacities?.Keys.Except(generators.Select(one => one.Name)).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"There is a capacity for '{unknown}', but the generators are: {Names.List(generators.Select(one => one.Name))}."
            );
        }

        static string Bus(TimeSeries one) => one.Name.Split('/', 2) is [_, var bus] ? bus : "bus";
        var snapshots = Enumerable
            .Range(0, axis.Count)
            .Select(step => axis[step].ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture))
            .ToList();
        var (hours, provenance) = (axis.Step.TotalHours, Provenance.Of(all.Select(one => one.Provenance)));
        void Write(string name, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows) =>
            Saving.WriteCsv(Path.Combine(folder, $"{name}.csv"), columns, rows);
        void WriteHourly(string name, TimeSeries[] some) =>
            Write(
                name,
                ["snapshot", .. some.Select(one => one.Name)],
                snapshots.Select((time, step) => some.Select(one => (object?)one[step]).Prepend(time))
            );

        Write(
            "network",
            ["name"],
            [
                [$"Profiles from {provenance}{(provenance.IsSynthetic ? Saving.SyntheticMark : "")}"],
            ]
        );
        Write(
            "snapshots",
            ["", "snapshot", "objective", "stores", "generators"],
            snapshots.Select((time, step) => new object[] { step, time, hours, hours, hours })
        );
        Write("buses", ["name"], all.Select(Bus).Distinct().Select(bus => new[] { bus }));
        Write("loads", ["name", "bus"], loads.Select(one => new[] { one.Name, Bus(one) }));
        Write(
            "generators",
            ["name", "bus", "carrier", "p_nom", "p_nom_extendable"],
            generators.Select(one =>
                new object[]
                {
                    one.Name,
                    Bus(one),
                    one.Name.Split('/')[0],
                    capacities?.GetValueOrDefault(one.Name) ?? 0,
                    capacities?.ContainsKey(one.Name) == true ? "False" : "True",
                }
            )
        );
        WriteHourly("loads-p_set", loads);
        WriteHourly("generators-p_max_pu", generators);
    }
}
