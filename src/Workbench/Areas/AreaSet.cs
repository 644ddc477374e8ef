using System.Collections;

namespace Workbench;

/// <summary>
/// Several areas that are treated as one: a step is written for one area, and runs for each.
/// <code>
/// ```csharp
/// var countries = AreaSet.Open("BE FR PT");
/// var meanLoads = countries.Each(area => area.Load.Mean());
/// var table = countries.Tabulate("Mean load", ("MW", meanLoads));
/// ```
/// </code>
/// </summary>
public sealed class AreaSet : IReadOnlyList<Area>, ITabular
{
    private readonly List<Area> _areas;

    /// <summary>A set of areas that are open already. Their names must differ.</summary>
    public AreaSet(params IEnumerable<Area> areas)
    {
        _areas = [.. areas];
        foreach (var (name, count) in _areas.CountBy(area => area.Name))
            Require.That(count == 1, $"The set has {count} areas named '{name}'. Their results would share ids.");
    }

    /// <inheritdoc/>
    public int Count => _areas.Count;

    /// <summary>The sources of all areas.</summary>
    public Provenance Provenance => Provenance.Of(_areas.Select(area => area.Provenance));

    /// <inheritdoc/>
    public Area this[int index] => _areas[index];

    /// <summary>Opens some areas as <c>Catalog.Open</c> does, with a bar of progress.</summary>
    /// <param name="areas">Their names, apart by blanks or commas, or <c>all</c> for the built-in countries.</param>
    /// <param name="data">The kind of data.</param>
    /// <param name="cancellationToken">Stops a download.</param>
    public static AreaSet Open(string areas, DataKind? data = null, CancellationToken cancellationToken = default)
    {
        var listed = areas.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Distinct().ToList();
        Require.That(listed.Count > 0, "No area is named. Write their names as in \"BE FR PT\", or \"all\".");
        var names = listed is ["all"] ? Catalog.Countries : listed;
        return new(Work.InTurn("Opening areas", names, name => Catalog.Open(name, data), cancellationToken));
    }

    /// <summary>The areas that have a series or a table of this name; maybe none.</summary>
    public AreaSet Having(string name) => Only(area => area.Has(name));

    /// <summary>The areas that meet a condition; maybe none.</summary>
    public AreaSet Only(Func<Area, bool> condition) => new(_areas.Where(condition));

    /// <summary>Runs a step for each area in turn, with a bar of progress. Errors and notices name it.</summary>
    public ByArea<T> Each<T>(Func<Area, T> step, CancellationToken cancellationToken = default)
    {
        T RunFor(Area area)
        {
            using var subject = new NoticeSubject(area.Title);
            Work.Note(area.Title);
            try
            {
                return step(area);
            }
            catch (WorkbenchException error)
            {
                throw new WorkbenchException($"{area.Title}: {error.Message}", error);
            }
        }

        return new(this, Work.InTurn($"Working through {Count} areas", _areas, RunFor, cancellationToken));
    }

    /// <summary>A table with a row for each area, and a named column for each number. An area may lack some.</summary>
    public Table Tabulate(string title, params IReadOnlyList<(string Name, ByArea<double> Values)> columns)
    {
        object?[] Row(Area area) =>
            [area.Name, .. columns.Select(column => column.Values.Has(area) ? column.Values[area] : (object?)null)];

        return new(title, ["Area", .. columns.Select(column => column.Name)], _areas.Select(Row), Provenance);
    }

    /// <inheritdoc/>
    public IEnumerator<Area> GetEnumerator() => _areas.GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => Names.List(_areas.Select(area => area.Name));

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    Table ITabular.ToTable()
    {
        var rows = _areas.Select(area =>
            new[] { area.Name, area.Title, area.Data.Word(), Names.List(area.SeriesNames) }
        );
        return new($"{Count} areas", ["Area", "Title", "Data", "Series"], rows, Provenance);
    }
}
