namespace Workbench;

/// <summary>
/// Refuses irradiance that the sun cannot have given: light at night, more than arrives above the air, or next to none.
/// </summary>
/// <param name="axis">The intervals that the values belong to.</param>
/// <param name="ofRegions">
/// Whether the values are means over regions, whose edges see the sun before their centres.
/// </param>
internal sealed class SunCheck(TimeAxis axis, bool ofRegions = false)
{
    // In W/m²: a sensor's offset, twilight and rounding stay below it.
    private const double Allowance = 60;

    // About 4° and 9° of the sun's height.
    private const double PointLift = 0.07;
    private const double RegionLift = 0.15;

    // For minutes, the edge of a cloud can add light to that of the open sun.
    private const double CloudGain = 1.5;

    // A wrong clock or unit shows every day. Fewer faults than this share of the bright steps are single spikes.
    private const double ShareOfSpikes = 0.002;

    // Weather that is made up for a trial follows the sun only roughly.
    private const double ShareInRoughWeather = 0.25;

    private const double DarkestDay = 0.01;
    private const double DarkestMonth = 0.1;
    private const int DaysInMonth = 28;

    // In W/m² above the air.
    private const double ClearOfPolarNight = 300;

    private readonly SunLimit _sun = new(axis);

    /// <summary>Whether the values come from code and not from a file, so that only gross faults are refused.</summary>
    public bool MayBeRough { get; init; }

    /// <summary>Throws for a fault that runs through the values. Gives a notice's text for lesser ones.</summary>
    /// <param name="values">W/m² for each step.</param>
    /// <param name="site">Where they were taken.</param>
    /// <param name="source">Names them in the message.</param>
    /// <param name="sumRemedy">What to do if they are running sums.</param>
    public string? Check(double[] values, Site site, string source, string sumRemedy)
    {
        var limitAt = _sun.At(site.Latitude, site.Longitude, ofRegions ? RegionLift : PointLift);
        var gain = axis.Step < TimeAxis.Hour ? CloudGain : 1;
        var bright = 0;
        var faults = new List<int>();
        for (var step = 0; step < values.Length; step++)
        {
            if (!(values[step] > Allowance))
                continue;
            bright++;
            if (values[step] > gain * limitAt(step) + Allowance)
                faults.Add(step);
        }

        if (faults.Count == 0)
            return CheckForDarkness(values, limitAt, site, source);

        var worst = faults.MaxBy(step => values[step] - limitAt(step));
        var finding = limitAt(worst) == 0 ? "at night" : "more than arrives at the top of the atmosphere";
        var fault =
            $"{source}: {values[worst]:0} W/m² from {Names.Time(axis[worst])} UTC at {site.Name} "
            + $"is {finding}. {faults.Count:N0} of {values.Length:N0} steps are too bright.";
        if (faults.Count <= ShareOfSpikes * bright)
            return $"{fault} They look like single spikes, and are kept.";

        var message = $"{fault} {LikelyCause(values, limitAt, sumRemedy)}";
        Require.That(MayBeRough && faults.Count <= ShareInRoughWeather * bright, message);
        return message;
    }

    // Even under thick cloud, a day's brightest step gets 1 % of the light above the air, and a month's a tenth.
    private string? CheckForDarkness(double[] values, Func<int, double> limitAt, Site site, string source)
    {
        var brightest = 0.0;
        foreach (var value in values)
            brightest = value > brightest ? value : brightest;

        var days = Stats.Count(values) * axis.Step.TotalDays;
        var share = days < DaysInMonth ? DarkestDay : DarkestMonth;
        if (days < 1 || brightest >= share * PlausibleRange.Of(Unit.WattsPerSquareMetre).High)
            return null;

        var limit = Enumerable.Range(0, values.Length).Where(step => !double.IsNaN(values[step])).Max(limitAt);
        if (limit < ClearOfPolarNight || brightest >= share * limit)
            return null;

        var fault = $"{source}: the light at {site.Name} reaches {brightest:G3} W/m², where the sun allows {limit:0}.";
        if (brightest == 0 || MayBeRough)
            return fault;
        throw new WorkbenchException($"{fault} Set Unit to the one that the values are really in, such as \"W/m2\".");
    }

    private string LikelyCause(double[] values, Func<int, double> limitAt, string sumRemedy)
    {
        if (axis.Step < TimeSpan.FromDays(1) && FallsOnlyAtMidnight(values))
            return $"The values fall only at midnight, as running sums do. {sumRemedy}";
        if (HoursLate(values, limitAt) is { } late)
        {
            var direction = late > 0 ? "later" : "earlier";
            return $"The light comes about {Math.Abs(late)} h {direction} than the sun. "
                + "Check the time zone, what the stamps stand for, and the sign of the longitude.";
        }

        return "Check the unit, that the light is that on level ground, and that latitude and longitude are right.";
    }

    private bool FallsOnlyAtMidnight(double[] values)
    {
        bool IsNearMidnight(int step) => axis[step].TimeOfDay <= axis.Step;

        var steps = Enumerable.Range(1, values.Length - 1).Where(step => !IsNearMidnight(step)).ToList();
        var rises = steps.Exists(step => values[step] > values[step - 1] + 1);
        return rises && !steps.Exists(step => values[step] < values[step - 1] - 1);
    }

    /// <summary>
    /// The whole hours by which the light lags the sun, if moving it back brings it all under the limit.
    /// </summary>
    private int? HoursLate(double[] values, Func<int, double> limitAt)
    {
        var stepsPerDay = (int)(TimeSpan.FromDays(1) / axis.Step);
        if (stepsPerDay < 8 || values.Length < stepsPerDay)
            return null;

        // The sun's course is nearly the same a day later, so a step before the axis is looked up there.
        double LimitBefore(int step, int hours)
        {
            var moved = step - (int)Math.Round(hours * TimeAxis.Hour / axis.Step);
            if (moved < 0)
                return limitAt(moved + stepsPerDay);
            return limitAt(moved < values.Length ? moved : moved - stepsPerDay);
        }

        var lit = Enumerable.Range(0, values.Length).Where(step => values[step] > Allowance).ToList();
        var best = Enumerable.Range(-11, 24).MaxBy(hours => lit.Sum(step => values[step] * LimitBefore(step, hours)));
        var stillTooBright = lit.Count(step => values[step] > LimitBefore(step, best) + Allowance);
        return best != 0 && stillTooBright <= ShareOfSpikes * lit.Count ? best : null;
    }
}
