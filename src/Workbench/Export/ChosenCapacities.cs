namespace Workbench;

/// <summary>The capacities in a folder that PyPSA wrote after it had optimised.</summary>
internal sealed class ChosenCapacities
{
    private readonly string _folder;
    private readonly Dictionary<string, double> _megawatts;

    private ChosenCapacities(string folder, Dictionary<string, double> megawatts)
    {
        _folder = folder;
        _megawatts = megawatts;
    }

    public static ChosenCapacities Read(string folder)
    {
        string[] files = ["generators.csv", "storage_units.csv"];
        var paths = files.Select(file => Path.Combine(UserPaths.Find(folder), file)).Where(File.Exists).ToList();
        Require.That(paths.Count > 0, $"{folder} has no generators.csv. Write it with PyPSA's export_to_csv_folder.");

        var options = new ReadOptions
        {
            Separator = ',',
            HeaderLine = 1,
            DecimalComma = false,
        };
        var tables = paths.ConvertAll(path => FileFormats.OpenTable(path, options));
        Require.That(
            tables.Exists(table => table.Find("p_nom_opt") is not null),
            $"The network in {folder} has not been optimised: it has no p_nom_opt. Call optimize, and then export_to_csv_folder."
        );

        // PyPSA leaves out a column that is zero throughout.
        var megawatts = new Dictionary<string, double>();
        foreach (var table in tables)
        {
            for (var row = 0; row < table.Rows; row++)
            {
                megawatts[table.Columns[0].Text(row)] = table.Find("p_nom_opt") is { } chosen
                    ? table.Number(chosen, row)
                    : 0;
            }
        }

        return new(folder, megawatts);
    }

    public PowerSystem In(string zone, PowerSystem system) =>
        system with
        {
            Technologies = [.. system.Technologies.Select(technology => Resized(zone, technology))],
        };

    private Technology Resized(string zone, Technology technology)
    {
        var name = PyPsaNames.Readable(PyPsaNames.InZone(zone, technology.Name));
        Require.That(
            _megawatts.TryGetValue(name, out var chosen),
            $"The network in {_folder} has no '{name}'. It has: {Names.List(_megawatts.Keys)}."
        );

        // A solver's zero can be a hair below it.
        var capacity = Math.Max(0, chosen);
        if (technology is PumpedStorage { EnergyLimit: { } limit, Capacity: > 0 } storage)
        {
            // PyPSA keeps a storage's hours, and the MWh that it starts with.
            var grown = limit * capacity / storage.Capacity;
            var level = grown > 0 ? Math.Min(1, storage.InitialLevel * limit / grown) : 0;
            return storage with { Capacity = capacity, EnergyLimit = grown, InitialLevel = level };
        }

        return technology with
        {
            Capacity = capacity,
        };
    }
}
