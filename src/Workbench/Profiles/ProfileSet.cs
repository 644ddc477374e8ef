using System.Collections;

namespace Workbench;

/// <summary>Wind, PV and load of the same hours: a best estimate, a sample, or the observations.</summary>
/// <remarks>Output is in capacity factors, and load in MW.</remarks>
public sealed class ProfileSet : IReadOnlyList<TimeSeries>, ITabular
{
    // A system that gets most of its energy from the weather, as a yardstick.
    private const double WindShareOfEnergy = 0.6;
    private const double PvShareOfEnergy = 0.3;

    private readonly List<TimeSeries> _series;

    internal ProfileSet(IEnumerable<TimeSeries> series) => _series = [.. series];

    /// <summary>How many series it has.</summary>
    public int Count => _series.Count;

    /// <summary>The capacity factor of wind. Where the area has <c>wind-offshore</c>, this is the wind on land.</summary>
    public TimeSeries Wind => this["wind"];

    /// <summary>The capacity factor of PV.</summary>
    public TimeSeries Pv => this["pv"];

    /// <summary>The load in MW.</summary>
    public TimeSeries Load => this["load"];

    /// <summary>A series by its place.</summary>
    public TimeSeries this[int index] => _series[index];

    /// <summary>The series <c>wind</c>, <c>pv</c>, <c>load</c> or <c>wind-offshore</c>.</summary>
    public TimeSeries this[string name] =>
        _series.Find(series => series.Name == name)
        ?? throw new WorkbenchException(
            $"The profiles have no '{name}'. They have: {Names.List(_series.Select(series => series.Name))}."
        );

    /// <summary>The load less the output of some capacities, all in MW. It is below zero where there is a surplus.</summary>
    public TimeSeries ResidualLoad(double wind, double pv, double offshore = 0)
    {
        (string Name, double Megawatts)[] fleet = [("wind", wind), ("pv", pv), ("wind-offshore", offshore)];
        var residual = Load;
        foreach (var (name, megawatts) in fleet.Where(part => part.Megawatts != 0))
            residual -= this[name].ToMegawatts(megawatts);
        return residual.Named("residual load");
    }

    /// <summary>The part from one UTC time up to, and without, another.</summary>
    public ProfileSet Between(DateTime from, DateTime until) => new(_series.Select(one => one.Between(from, until)));

    /// <inheritdoc/>
    public IEnumerator<TimeSeries> GetEnumerator() => _series.GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', _series);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    Table ITabular.ToTable()
    {
        object[] Row(TimeSeries one) =>
            [
                $"{one.Name} ({one.Unit.Symbol()})",
                Names.Years(one.Years()),
                one.Quantile(0),
                one.Mean(),
                one.Quantile(1),
            ];

        var sources = Provenance.Of(_series.Select(series => series.Provenance));
        return new("Profiles", ["Series", "Years", "Lowest", "Mean", "Highest"], _series.Select(Row), sources);
    }

    internal bool Has(string name) => _series.Exists(series => series.Name == name);

    /// <summary>The MW of wind and PV that give 60 and 30 % of the load's energy here; none of what the set lacks.</summary>
    internal (double Wind, double Pv) YardstickFleet()
    {
        double Giving(double share, string name) => Has(name) ? share * Load.Mean() / this[name].Mean() : 0;
        return (Giving(WindShareOfEnergy, "wind"), Giving(PvShareOfEnergy, "pv"));
    }
}
