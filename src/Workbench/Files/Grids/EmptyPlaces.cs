namespace Workbench;

/// <summary>Finds the places of a grid that never have a value, as the sea in ERA5-Land.</summary>
internal static class EmptyPlaces
{
    // A prime, so that the probes fall on different hours of the day.
    private const int Probes = 23;
    private const int ValuesReadWhole = 1 << 20;

    /// <summary>The places that have a value at some time. If none has, all count.</summary>
    public static int[] Without(StoredGrid grid)
    {
        var all = Enumerable.Range(0, grid.First.Places.Count).ToArray();
        var empty = StillEmpty(grid, grid.Stamps.Slice(0, 1), all);
        if ((long)empty.Length * grid.Stamps.Count <= ValuesReadWhole)
        {
            empty = StillEmpty(grid, grid.Stamps, empty);
        }
        else
        {
            var times = grid.Fields.SelectMany(field => field.Times).ToList();
            for (var probe = 1; probe <= Probes; probe++)
            {
                var time = times[(int)((long)probe * (times.Count - 1) / Probes)];
                empty = StillEmpty(grid, new(time, grid.Stamps.Step, 1), empty);
            }
        }

        return empty.Length == all.Length ? all : [.. all.Except(empty)];
    }

    private static int[] StillEmpty(StoredGrid grid, TimeAxis window, int[] places)
    {
        if (places.Length == 0)
            return places;
        var values = grid.Read(window, places).ByPlace;
        return [.. places.Where((_, index) => Array.TrueForAll(values[index], double.IsNaN))];
    }
}
