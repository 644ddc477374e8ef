namespace Workbench;

/// <summary>Tells night from day by the sun's position, so it needs no weather.</summary>
public static class Nights
{
    /// <summary>PV output with zero in each step in which the sun is down at all of some sites.</summary>
    /// <remarks>
    /// Meters often show some output at night, which hides the darkest hours from a count of Dunkelflaute. A step in
    /// which the sun rises or sets keeps its value, and a gap stays a gap.
    /// </remarks>
    public static TimeSeries ZeroAtNight(this TimeSeries output, IEnumerable<Site> sites)
    {
        var axis = output.Axis;
        Require.That(
            axis.Step <= TimeAxis.Hour,
            $"'{output.Name}' has steps of {Names.Duration(axis.Step)}, which are too long to tell night from day."
        );
        var corners = Corners([.. sites]);
        var isUp = new bool[axis.Count + 1];
        for (var edge = 0; edge < isUp.Length; edge++)
        {
            var time = axis[edge];
            isUp[edge] = corners.Exists(site => Sun.Position(time, site).ApparentZenith < 90);
        }

        var values = new double[axis.Count];
        for (var step = 0; step < values.Length; step++)
        {
            var isNight = !isUp[step] && !isUp[step + 1];
            values[step] = isNight && !double.IsNaN(output[step]) ? 0 : output[step];
        }
        return output.With(values);
    }

    /// <summary>The sites that lie furthest in each of eight directions. The sun reaches one of them first.</summary>
    private static List<Site> Corners(List<Site> sites)
    {
        const int Directions = 8;
        Require.That(sites.Count > 0, "The night needs at least one site.");

        Site Furthest(int direction)
        {
            var (north, east) = double.SinCosPi(2.0 * direction / Directions);
            return sites.MaxBy(site => north * site.Latitude + east * site.Longitude)!;
        }
        return [.. Enumerable.Range(0, Directions).Select(Furthest).Distinct()];
    }
}
