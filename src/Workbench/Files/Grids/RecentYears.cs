namespace Workbench;

/// <summary>
/// The years of a lazily read weather that were used last, up to 256 MB, so that neighbouring steps do not decompress a
/// file again.
/// </summary>
internal sealed class RecentYears
{
    private const long MostValues = 64_000_000;

    private readonly Dictionary<Key, float[]> _held = [];
    private readonly Queue<Key> _order = new();
    private long _values;

    /// <summary>One array for each site. <paramref name="read"/> is given the sites that are not held.</summary>
    public float[][] Get(WeatherVariable variable, int year, int[] sites, Func<int[], IEnumerable<double[]>> read)
    {
        float[]?[] found;
        lock (_held)
            found = Array.ConvertAll(sites, site => _held.GetValueOrDefault(new(variable, year, site)));
        int[] absent = [.. Enumerable.Range(0, sites.Length).Where(at => found[at] is null)];
        if (absent.Length == 0)
            return found!;

        var absentSites = Array.ConvertAll(absent, at => sites[at]);
        foreach (var (at, values) in absent.Zip(read(absentSites)))
        {
            var narrowed = FieldMath.ToFloats(values);
            found[at] = narrowed;
            Keep(new(variable, year, sites[at]), narrowed);
        }
        return found!;
    }

    private void Keep(Key key, float[] values)
    {
        lock (_held)
        {
            if (!_held.TryAdd(key, values))
                return;
            _order.Enqueue(key);
            _values += values.Length;
            while (_values > MostValues)
            {
                var oldest = _order.Dequeue();
                _values -= _held[oldest].Length;
                _held.Remove(oldest);
            }
        }
    }

    private readonly record struct Key(WeatherVariable Variable, int Year, int Site);
}
