namespace Workbench;

/// <summary>Optimal mixes in rising order of both mean and standard deviation.</summary>
public sealed class Frontier : ITabular
{
    // A mix with a lower mean is kept only if its standard deviation is lower by more than this share.
    private const double Rounding = 1e-9;

    internal Frontier(string name, IEnumerable<Mix> mixes, Provenance provenance)
    {
        Name = name;
        Mixes = Undominated(mixes);
        Provenance = provenance;
    }

    /// <summary>The name that figures show.</summary>
    public string Name { get; }

    /// <summary>The mixes.</summary>
    public IReadOnlyList<Mix> Mixes { get; }

    internal Provenance Provenance { get; }

    /// <summary>The same frontier under another name.</summary>
    public Frontier Named(string name) => new(name, Mixes, Provenance);

    /// <summary>The mean, standard deviation, ratio and capacity of each mix.</summary>
    public Table ToTable()
    {
        static object[] Row(Mix mix, int index) =>
            [index + 1, mix.Penetration, mix.StandardDeviation, mix.Ratio, mix.Capacities.Sum()];

        string[] columns = ["Point", "Mean penetration", "Standard deviation", "Ratio", "Capacity (MW)"];
        return new($"Frontier: {Name}", columns, Mixes.Select(Row), Provenance);
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    private static List<Mix> Undominated(IEnumerable<Mix> mixes)
    {
        var kept = new List<Mix>();
        foreach (var mix in mixes.OrderByDescending(mix => mix.Penetration))
        {
            if (kept.Count == 0 || mix.StandardDeviation < kept[^1].StandardDeviation * (1 - Rounding))
                kept.Add(mix);
        }

        kept.Reverse();
        return kept;
    }
}
