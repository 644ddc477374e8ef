namespace Workbench;

/// <summary>What the solar chain needs of one time, computed once for all sites.</summary>
internal readonly record struct Moment(
    SunInSpace Sun,
    double Extraterrestrial,
    ClearSky ClearSky,
    double SolarHourAtGreenwich
)
{
    public static Moment At(DateTime time)
    {
        var sun = SunInSpace.At(time);
        return new(
            sun,
            Workbench.Sun.ExtraterrestrialIrradiance(time.DayOfYear),
            ClearSky.On(time.DayOfYear),
            time.TimeOfDay.TotalHours + sun.EquationOfTime / 60
        );
    }

    /// <summary>The middle of each step, since irradiance is a mean over it.</summary>
    public static Moment[] Along(TimeAxis axis) =>
        [.. Enumerable.Range(0, axis.Count).Select(step => At(axis.Middle(step)))];
}
