namespace Workbench;

/// <summary>The years of a lazily read weather that were used last, up to 256 MB, so that neighbouring steps do not decompress a file again.</summary>
internal sealed class RecentYears
{
    private const long MostValues = 64_000_000;

    private readonly Dictionary<(WeatherVariable, int Year, int Site), float[]> _held = [];
    private readonly Queue<(WeatherVariable, int, int)> _order = new();
    private long _values;

    /// <summary>One array for each site. <paramref name="read"/> is given the sites that are not held.</summary>
    public float[][] Get(WeatherVariable variable, int year, int[] sites, Func<int[], double[][]> read)
    {
        float[]?[] found;
        lock (_held)
            found = Array.ConvertAll(sites, site => _held.GetValueOrDefault((variable, year, site)));
        int[] absent = [.. Enumerable.Range(0, sites.Length).Where(at => found[at] is null)];
        if (absent.Length > 0)
        {
            foreach (var (at, values) in absent.Zip(read(Array.ConvertAll(absent, at => sites[at]))))
                Keep((variable, year, sites[at]), found[at] = Array.ConvertAll(values, value => (float)value));
        }

        return found!;
    }

    private void Keep((WeatherVariable, int, int) key, float[] values)
    {
        lock (_held)
        {
            if (!_held.TryAdd(key, values))
                return;
            _order.Enqueue(key);
            for (_values += values.Length; _values > MostValues && _held.Remove(_order.Dequeue(), out var dropped); )
                _values -= dropped.Length;
        }
    }
}
