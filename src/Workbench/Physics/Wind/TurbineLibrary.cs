using System.Globalization;

namespace Workbench;

/// <summary>A type of wind turbine.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Curve">Its power curve.</param>
public sealed record Turbine(string Name, PowerCurve Curve)
{
    /// <summary>A type with a curve from <see cref="PowerCurve.FromRating"/>: kW, metres, and the cut-out in m/s.</summary>
    public static Turbine FromRating(string name, double kilowatts, double rotorDiameter, double cutOut) =>
        new(name, PowerCurve.FromRating(kilowatts, rotorDiameter, cutOut));

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Curve}";
}

/// <summary>Turbine types by name. Case, blanks and punctuation in a name do not matter.</summary>
public sealed class TurbineLibrary : ITabular
{
    private readonly OrderedDictionary<string, Turbine> _types = [];

    /// <summary>A library of the given types. Of two with the same name, the first counts.</summary>
    public TurbineLibrary(IEnumerable<Turbine> types, Provenance? provenance = null)
    {
        foreach (var type in types)
            _types.TryAdd(Names.Key(type.Name), type);
        Provenance = provenance ?? Provenance.None;
    }

    /// <summary>All types.</summary>
    public IReadOnlyList<Turbine> Types => _types.Values;

    /// <summary>The sources behind the curves.</summary>
    public Provenance Provenance { get; }

    /// <summary>The type of this name. An unknown one is an error that names the nearest.</summary>
    public Turbine this[string name] =>
        Find(name)
        ?? throw new WorkbenchException(
            $"The turbine type '{name}' is not known. "
                + (
                    _types.Count == 0
                        ? "No library of types was given."
                        : $"The nearest names are: {Names.List(Names.Nearest(name, Types.Select(type => type.Name), 5))}."
                )
                + " For a type without a curve, give its rating and rotor diameter."
        );

    /// <summary>Reads a table with a row for each type: its name in the first column of text, and its output in columns named by the speed in m/s.</summary>
    /// <param name="curves">The table. Types with no output in it are left out.</param>
    /// <param name="unit">The unit of the output: <c>W</c>, <c>kW</c> or <c>MW</c>.</param>
    /// <param name="cutOut">The cut-out for types whose table ends while they run. Where a table falls to zero or runs further, it says where they stop.</param>
    public static TurbineLibrary From(Table curves, string unit, double cutOut)
    {
        var factor = unit switch
        {
            "W" => 1e-3,
            "kW" => 1,
            "MW" => 1e3,
            _ => throw new WorkbenchException($"The unit of a power curve is W, kW or MW, not '{unit}'."),
        };
        var speeds = curves
            .Columns.Select(
                (name, column) =>
                    (
                        Column: column,
                        Speed: double.TryParse(name.Replace(',', '.'), CultureInfo.InvariantCulture, out var speed)
                            ? speed
                            : -1
                    )
            )
            .Where(entry => entry.Speed >= 0)
            .OrderBy(entry => entry.Speed)
            .ToList();
        var names = Enumerable
            .Range(0, curves.Columns.Count)
            .FirstOrDefault(column => curves.Rows.Any(row => row[column] is string), -1);
        Require.That(
            names >= 0 && speeds.Count >= 3,
            $"{curves.Title} needs a column of names, and columns named by wind speeds. It has: {Names.List(curves.Columns, 8)}."
        );
        return new(
            curves
                .Each(row =>
                {
                    var points = speeds
                        .Select(entry => (entry.Speed, Power: factor * curves.NumberAt(row, entry.Column)))
                        .Where(point => point.Power is not null)
                        .ToList();
                    if (points.Count == 0)
                        return null;
                    var last = points.FindLast(point => point.Power > 0).Speed;
                    var curve = PowerCurve.FromTable(
                        points.Select(point => point.Speed),
                        points.Select(point => point.Power!.Value),
                        points is [.., { Power: 0 }] ? last : Math.Max(last, cutOut)
                    );
                    return new Turbine(
                        curves.TextAt(row, names) ?? throw new WorkbenchException("The type has no name."),
                        curve
                    );
                })
                .OfType<Turbine>(),
            curves.Provenance
        );
    }

    /// <summary>The type of this name, or null.</summary>
    public Turbine? Find(string name) => _types.GetValueOrDefault(Names.Key(name));

    /// <summary>The types whose name holds every word of the text.</summary>
    public TurbineLibrary Search(string text) =>
        new(
            Types.Where(type =>
                text.Split(' ').All(word => Names.Key(type.Name).Contains(Names.Key(word), StringComparison.Ordinal))
            ),
            Provenance
        );

    /// <summary>This library with the types of another, where their names are new.</summary>
    public TurbineLibrary With(TurbineLibrary other) =>
        new(Types.Concat(other.Types), Provenance.Of(Provenance, other.Provenance));

    /// <inheritdoc/>
    public override string ToString() => Names.List(Types.Select(type => type.Name));

    Table ITabular.ToTable() =>
        new(
            "Turbine types",
            ["Type", "Rating (kW)", "Cut-out (m/s)"],
            Types.Select(type => new object[] { type.Name, type.Curve.RatedPower, type.Curve.CutOut }),
            Provenance
        );
}
