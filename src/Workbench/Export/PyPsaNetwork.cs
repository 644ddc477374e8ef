using System.Globalization;

namespace Workbench;

/// <summary>One bus, load, generator or storage unit, with its attributes under PyPSA's names.</summary>
internal sealed class PyPsaComponent(string name)
{
    public string Name => name;

    public OrderedDictionary<string, object> Fixed { get; } = [];

    public OrderedDictionary<string, TimeSeries> Varying { get; } = [];
}

/// <summary>
/// A network as PyPSA stores it: a file for each kind of component, and one for each varying attribute.
/// </summary>
internal sealed class PyPsaNetwork(string name, TimeAxis axis)
{
    // The release whose format this is. Without it, the import warns.
    private const string Version = "1.1.2";
    private const double HoursInYear = 8766;

    private static readonly string[] AttributesThatName = ["bus", "bus0", "bus1", "carrier"];

    /// <summary>What the export has assumed, in Markdown; null if nothing.</summary>
    public string? AboutCosts { get; set; }

    public List<PyPsaComponent> Links { get; } = [];

    public List<PyPsaComponent> Carriers { get; } = [];

    public List<PyPsaComponent> Buses { get; } = [];

    public List<PyPsaComponent> Loads { get; } = [];

    public List<PyPsaComponent> Generators { get; } = [];

    public List<PyPsaComponent> StorageUnits { get; } = [];

    public static string Flag(bool value) => value ? "True" : "False";

    /// <summary>The cost of one MW for the time that the snapshots cover.</summary>
    public double CapitalCost(Cost cost) =>
        (cost.PerMegawattYear ?? 0) * (axis.End - axis.Start).TotalHours / HoursInYear;

    public void AddCarrier(string carrier, double emissions = 0)
    {
        if (!Carriers.Exists(known => known.Name == carrier))
            Carriers.Add(new(carrier) { Fixed = { ["co2_emissions"] = emissions } });
    }

    public void Write(string folder)
    {
        object?[] about = [name, Version];
        Replace(folder, "network", ["name", "pypsa_version"], [about]);
        WriteSnapshots(folder);
        WriteComponents(folder, "carriers", Carriers);
        WriteComponents(folder, "buses", Buses);
        WriteComponents(folder, "links", Links);
        WriteComponents(folder, "loads", Loads, "p_set");
        WriteComponents(folder, "generators", Generators, "p_min_pu", "p_max_pu");
        WriteComponents(folder, "storage_units", StorageUnits, "p_max_pu", "inflow", "standing_loss");

        var costs = Path.Combine(folder, "default-costs.md");
        if (AboutCosts is null)
            File.Delete(costs);
        else
            Storage.WriteText(costs, AboutCosts);
    }

    private static string Readable(string given)
    {
        var readable = PyPsaNames.Readable(given);
        if (readable != given)
            Work.NotifyOnce($"PyPSA would not read '{given}' as a name, so there it is '{readable}'.");
        return readable;
    }

    /// <summary>A file with no rows is removed, since PyPSA would read what an earlier export has left.</summary>
    private static void Replace(string folder, string file, string[] columns, List<object?[]> rows)
    {
        var path = Path.Combine(folder, $"{file}.csv");
        if (rows.Count > 0)
            Saving.WriteCsv(path, columns, rows);
        else
            File.Delete(path);
    }

    private string Snapshot(int step) => axis[step].ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private void WriteSnapshots(string folder)
    {
        var hours = axis.Step.TotalHours;
        var rows = Enumerable
            .Range(0, axis.Count)
            .Select(step => new object?[] { step, Snapshot(step), hours, hours, hours });
        Replace(folder, "snapshots", ["", "snapshot", "objective", "stores", "generators"], [.. rows]);
    }

    private void WriteComponents(string folder, string kind, List<PyPsaComponent> components, params string[] varying)
    {
        var attributes = components.SelectMany(component => component.Fixed.Keys).Distinct().ToList();
        object Cell(PyPsaComponent component, string attribute) =>
            AttributesThatName.Contains(attribute)
                ? Readable((string)component.Fixed[attribute])
                : component.Fixed[attribute];
        object?[] Row(PyPsaComponent component) =>
            [Readable(component.Name), .. attributes.Select(attribute => Cell(component, attribute))];

        Replace(folder, kind, ["name", .. attributes], components.ConvertAll(Row));
        foreach (var attribute in varying)
        {
            var changing = components.FindAll(component => component.Varying.ContainsKey(attribute));
            WriteVarying(folder, $"{kind}-{attribute}", changing, attribute);
        }
    }

    private void WriteVarying(string folder, string file, List<PyPsaComponent> components, string attribute)
    {
        var series = components.ConvertAll(component => component.Varying[attribute]);
        object?[] Row(int step) => [Snapshot(step), .. series.Select(one => one[step])];

        var steps = Enumerable.Range(0, series.Count > 0 ? axis.Count : 0);
        Replace(
            folder,
            file,
            ["snapshot", .. components.Select(component => Readable(component.Name))],
            [.. steps.Select(Row)]
        );
    }
}
