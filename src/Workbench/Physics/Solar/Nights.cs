namespace Workbench;

/// <summary>Tells night from day by the sun's position, so it needs no weather.</summary>
public static class Nights
{
    // Refraction shows the sun's centre when it is still 0.57° below the horizon.
    private const double UpAtSunrise = -0.00995;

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
        var isNight = Along(axis, sites);
        var values = new double[axis.Count];
        for (var step = 0; step < values.Length; step++)
            values[step] = isNight[step] && !double.IsNaN(output[step]) ? 0 : output[step];
        return output.With(values);
    }

    /// <summary>For each step, whether the sun is down at all sites from its start to its end.</summary>
    internal static bool[] Along(TimeAxis axis, IEnumerable<Site> sites)
    {
        var observers = Corners([.. sites]).ConvertAll(site => new Observer(site.Latitude, site.Longitude));
        var track = new SunTrack(axis);
        var isUp = new bool[axis.Count + 1];
        for (var edge = 0; edge < isUp.Length; edge++)
        {
            var sun = track.At(axis[edge]);
            isUp[edge] = observers.Exists(observer => observer.Towards(sun).Up > UpAtSunrise);
        }
        return [.. Enumerable.Range(0, axis.Count).Select(step => !isUp[step] && !isUp[step + 1])];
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
