namespace Workbench;

/// <summary>One value for each area of a set, as <see cref="AreaSet.Each"/> gives them.</summary>
/// <typeparam name="T">What the step gave: a number, a series, a comparison or anything else.</typeparam>
public sealed class ByArea<T> : ITabular
{
    private readonly Dictionary<string, T> _byName;

    internal ByArea(AreaSet areas, IReadOnlyList<T> values)
    {
        Areas = areas;
        Values = values;
        _byName = areas.Select(area => area.Name).Zip(values).ToDictionary();
    }

    /// <summary>The areas.</summary>
    public AreaSet Areas { get; }

    /// <summary>The values, in the order of the areas.</summary>
    public IReadOnlyList<T> Values { get; }

    /// <summary>The value of the area that has this one's name.</summary>
    public T this[Area area] => this[area.Name];

    /// <summary>The value of the area of a name.</summary>
    public T this[string area] =>
        _byName.TryGetValue(area, out var value)
            ? value
            : throw new WorkbenchException($"There is no value for '{area}'. The areas are: {Areas}.");

    /// <summary>Runs a further step on each area's value.</summary>
    public ByArea<TResult> Each<TResult>(Func<T, TResult> step, CancellationToken cancellationToken = default) =>
        Areas.Each(area => step(this[area]), cancellationToken);

    /// <summary>A table with a row for each area, and a column for each property of a record that is made of its value.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="record">As in <c>ratio => new { ratio.Value, ratio.Low, ratio.High }</c>.</param>
    public Table Tabulate(string title, Func<T, object> record)
    {
        if (Areas.Count == 0)
            return new(title, ["Area"], []);

        var table = Table.From(title, Values.Select(record));
        var rows = Areas.Zip(table.Rows, (area, row) => row.Prepend(area.Name));
        return new(title, ["Area", .. table.Columns], rows, Areas.Provenance);
    }

    /// <summary>A table with a row for each area, and a column for each name that any of them has a number for.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="parts">The named parts of a value, as in <c>folds => folds.ScoreEach()</c>.</param>
    /// <param name="number">The number of a part, as in <c>score => score.Rmse</c>.</param>
    public Table TabulateParts<TPart>(
        string title,
        Func<T, IEnumerable<KeyValuePair<string, TPart>>> parts,
        Func<TPart, double> number
    )
    {
        var numbers = Each(value => parts(value).ToDictionary(part => part.Key, part => number(part.Value)));
        ByArea<double> Column(string name) =>
            Areas.Only(area => numbers[area].ContainsKey(name)).Each(area => numbers[area][name]);

        var names = numbers.Values.SelectMany(named => named.Keys).Distinct();
        return Areas.Tabulate(title, [.. names.Select(name => (name, Column(name)))]);
    }

    /// <inheritdoc/>
    public override string ToString() => ((ITabular)this).ToTable().ToString();

    Table ITabular.ToTable() => Tabulate("By area", value => new { Value = value });

    internal bool Has(Area area) => _byName.ContainsKey(area.Name);
}
