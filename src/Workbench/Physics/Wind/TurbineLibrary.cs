namespace Workbench;

/// <summary>A type of wind turbine.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Curve">Its power curve.</param>
public sealed record Turbine(string Name, PowerCurve Curve)
{
    /// <summary>
    /// A type with a curve from <see cref="PowerCurve.FromRating"/>: kW, metres, and the cut-out in m/s.
    /// </summary>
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
    public Turbine this[string name] => Find(name) ?? throw Unknown(name);

    /// <summary>
    /// Reads a table with a row for each type: its name in the first column of text, and its output in columns named by
    /// the speed in m/s.
    /// </summary>
    /// <param name="curves">The table. Types with no output in it are left out.</param>
    /// <param name="unit">The unit of the output: <c>W</c>, <c>kW</c> or <c>MW</c>.</param>
    /// <param name="cutOut">
    /// The cut-out for types whose table ends while they run. Where a table falls to zero or runs further, it says
    /// where they stop.
    /// </param>
    public static TurbineLibrary From(Table curves, string unit, double cutOut)
    {
        var types = TurbineTable.Read(curves, unit, cutOut);
        return new(types, curves.Provenance);
    }

    /// <summary>The type of this name, or null.</summary>
    public Turbine? Find(string name) => _types.GetValueOrDefault(Names.Key(name));

    /// <summary>
    /// A type with the library's curve of that name, or else with one built from its rating and rotor.
    /// </summary>
    /// <param name="name">The type's name.</param>
    /// <param name="kilowatts">Its rating.</param>
    /// <param name="rotorDiameter">Its rotor's diameter in metres.</param>
    /// <param name="cutOut">The speed in m/s at which a built curve ends.</param>
    public Turbine FindOrBuild(string name, double kilowatts, double rotorDiameter, double cutOut = 25) =>
        new(name, Find(name)?.Curve ?? PowerCurve.FromRating(kilowatts, rotorDiameter, cutOut));

    /// <summary>The types whose name holds every word of the text.</summary>
    public TurbineLibrary Search(string text)
    {
        var words = text.Split(' ').Select(Names.Key).ToList();
        return new(Types.Where(HoldsAllWords), Provenance);

        bool HoldsAllWords(Turbine type)
        {
            var name = Names.Key(type.Name);
            return words.All(word => name.Contains(word, StringComparison.Ordinal));
        }
    }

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

    internal WorkbenchException Unknown(string name)
    {
        var known = Types.Select(type => type.Name);
        var hint =
            _types.Count == 0
                ? "No library of types was given."
                : $"The nearest names are: {Names.List(Names.Nearest(name, known, 5))}.";
        return new(
            $"The turbine type '{name}' is not known. {hint} "
                + "For a type without a curve, give its rating and rotor diameter."
        );
    }
}
