namespace Workbench;

/// <summary>What the solar chain needs of one time, computed once for all sites.</summary>
internal readonly record struct Moment(
    SunInSpace Sun,
    double Extraterrestrial,
    ClearSky ClearSky,
    double SolarHourAtGreenwich
)
{
    public static Moment At(DateTime time) => OfDay(time).With(time, SunInSpace.At(time));

    /// <summary>The middle of each step, since irradiance is a mean over it.</summary>
    public static Moment[] Along(TimeAxis axis)
    {
        var track = new SunTrack(axis);
        var moments = new Moment[axis.Count];
        for (var step = 0; step < moments.Length; step++)
        {
            var time = axis.Middle(step);
            var isSameDay = step > 0 && axis.Middle(step - 1).Date == time.Date;
            var day = isSameDay ? moments[step - 1] : OfDay(time);
            moments[step] = day.With(time, track.At(time));
        }
        return moments;
    }

    private static Moment OfDay(DateTime time) =>
        new(default, Workbench.Sun.ExtraterrestrialIrradiance(time.DayOfYear), ClearSky.On(time.DayOfYear), 0);

    private Moment With(DateTime time, SunInSpace sun) =>
        this with
        {
            Sun = sun,
            SolarHourAtGreenwich = time.TimeOfDay.TotalHours + sun.EquationOfTime / 60,
        };
}
