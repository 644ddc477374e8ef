using System.Collections;

namespace Workbench;

/// <summary>A number for each year, oldest first, that keeps the sources behind it.</summary>
internal sealed class YearlyFigures(IEnumerable<int> years, Func<int, double> figure, Provenance provenance)
    : IReadOnlyDictionary<int, double>
{
    private readonly SortedDictionary<int, double> _figures = new(years.Distinct().ToDictionary(year => year, figure));

    public int Count => _figures.Count;

    public IEnumerable<int> Keys => _figures.Keys;

    public IEnumerable<double> Values => this.Select(year => year.Value);

    private SortedDictionary<int, double> Figures => SourceTrace.Read(_figures, provenance);

    public double this[int key] => Figures[key];

    public bool ContainsKey(int key) => _figures.ContainsKey(key);

    public bool TryGetValue(int key, out double value) => Figures.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<int, double>> GetEnumerator() => Figures.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
