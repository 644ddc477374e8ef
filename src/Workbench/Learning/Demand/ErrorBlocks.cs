namespace Workbench;

/// <summary>The hourly errors of several zones, from which whole weeks are drawn for all zones at once.</summary>
internal sealed class ErrorBlocks
{
    private const int DaysInWeek = 7;
    private const int HoursInWeek = DaysInWeek * DemandHour.HoursInDay;
    private const double DaysInYear = 365.25;

    // A week may lack this share of its hours, which then get no error.
    private const double MostMissing = 0.1;

    private readonly IReadOnlyList<TimeSeries> _errors;

    public ErrorBlocks(IReadOnlyList<TimeSeries> errors) => _errors = TimeSeries.Align(errors);

    private TimeAxis Axis => _errors[0].Axis;

    /// <summary>Each zone's expected demand with drawn errors, and never below zero.</summary>
    public IReadOnlyList<TimeSeries> AddTo(IReadOnlyList<TimeSeries> expected, Rng random)
    {
        var whole = expected.Select(zone => zone.Axis).Aggregate((a, b) => a.Union(b));
        var weeks = UsableWeeks(whole.Start);
        var drawn = _errors.Select(_ => new double[whole.Count]).ToList();
        for (var first = 0; first < whole.Count; first += HoursInWeek)
        {
            var source = Draw(weeks, whole[first], random);
            var length = Math.Min(HoursInWeek, whole.Count - first);
            foreach (var (errors, target) in _errors.Zip(drawn))
                Array.Copy(errors.Data, source, target, first, length);
        }
        return [.. expected.Zip(drawn, (zone, errors) => WithErrors(zone, whole.Move(errors, zone.Axis, 0)))];
    }

    private static TimeSeries WithErrors(TimeSeries expected, double[] errors)
    {
        var values = expected.Data.Zip(errors, (demand, error) =>
            Math.Max(0, demand + (double.IsNaN(error) ? 0 : error))
        );
        return expected.With([.. values]);
    }

    /// <summary>How far apart two times are within the year, across New Year if that is shorter.</summary>
    private static double DaysApartInSeason(DateTime a, DateTime b) =>
        Math.Abs(Math.IEEERemainder((a - b).TotalDays, DaysInYear));

    /// <summary>The first steps of the weeks that start on the same weekday and hour as a time.</summary>
    private List<int> UsableWeeks(DateTime like)
    {
        var hoursApart = (int)(like - Axis.Start).TotalHours;
        var offset = ((hoursApart % HoursInWeek) + HoursInWeek) % HoursInWeek;
        var weeks = new List<int>();
        for (var first = offset; first + HoursInWeek <= Axis.Count; first += HoursInWeek)
        {
            if (Stats.Count(_errors[0].Data.AsSpan(first, HoursInWeek)) >= (1 - MostMissing) * HoursInWeek)
                weeks.Add(first);
        }
        Require.That(weeks.Count > 0, "No week has the demand and the temperature of all zones, so none can be drawn.");
        return weeks;
    }

    /// <summary>One of the weeks that are nearest in the season: about one of each year.</summary>
    private int Draw(List<int> weeks, DateTime start, Rng random)
    {
        var nearest = weeks.Min(week => DaysApartInSeason(Axis[week], start));
        var reach = Math.Max(nearest, DaysInWeek / 2.0);
        var candidates = weeks.FindAll(week => DaysApartInSeason(Axis[week], start) <= reach);
        return candidates[random.Next(candidates.Count)];
    }
}
