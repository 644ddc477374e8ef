namespace Workbench;

/// <summary>Tells radiation that is summed since midnight from radiation that is summed over each step.</summary>
/// <remarks>
/// ERA5-Land's files look like ERA5's, but their radiation never falls between 01:00 and the next midnight, and stays
/// up after sunset.
/// </remarks>
internal static class RunningSums
{
    // No hour brings more than 5.5 MJ/m², and no sun climbs for more than 12 hours.
    private const double MostJoulesPerHour = 5.5e6;
    private static readonly TimeSpan LongestClimb = TimeSpan.FromHours(12);

    /// <summary>Whether series of stored values, in J/m², are running sums.</summary>
    public static bool Recognise(TimeAxis stamps, double[][] series)
    {
        var exceedsSunshine = false;
        foreach (var values in series)
        {
            var slack = 1e-3 * values.Where(double.IsFinite).DefaultIfEmpty().Max() + 100;
            var risingSteps = 0;
            for (var t = 1; t < values.Length; t++)
            {
                var followsMidnight = stamps[t - 1].TimeOfDay == TimeSpan.Zero;
                var resetsAtMidnight = stamps[t].TimeOfDay == TimeSpan.Zero && values[t] <= slack;
                var continuesSum = !followsMidnight && !resetsAtMidnight;
                var floor = values[t - 1] - slack;
                if (continuesSum && values[t] < floor)
                    return false;

                var staysUp = continuesSum && values[t] > slack && values[t] >= floor;
                risingSteps = staysUp ? risingSteps + 1 : 0;
                var climbsTooLong = risingSteps * stamps.Step > LongestClimb;
                var isTooBright = values[t] > MostJoulesPerHour && stamps.Step == TimeAxis.Hour;
                exceedsSunshine |= climbsTooLong || isTooBright;
            }
        }
        return exceedsSunshine;
    }
}
