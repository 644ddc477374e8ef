namespace Workbench;

/// <summary>
/// Day and month, swapped wherever both are at most 12. A spreadsheet does that to dates of another country's order.
/// </summary>
/// <param name="Clock">The clock that the dates were written in.</param>
/// <param name="Years">The years, by that clock, that it happened to.</param>
internal sealed record SwappedDates(LocalCalendar Clock, IReadOnlyList<int> Years)
{
    private const int Months = 12;
    private const int FewestDays = 10;

    // Putting the days back must remove this share of their squared error, and help this share of them.
    private const double LeastGain = 0.4;
    private const double LeastShareHelped = 0.7;

    /// <summary>The swap that fits the model best, in UTC or by the local clock; null if none clearly does.</summary>
    public static SwappedDates? Find(double[] observed, double[] modelled, Circumstances around)
    {
        SwappedDates? best = null;
        var bestGain = 0.0;
        foreach (var clock in new[] { new LocalCalendar("UTC"), around.Calendar }.OfType<LocalCalendar>())
        {
            var days = Trials(observed, modelled, around.Hours, clock);
            var swapped = days.GroupBy(day => day.Date.Year).Where(year => IsSwapped([.. year])).ToList();
            var gain = swapped.SelectMany(year => year).Sum(day => day.ErrorAsGiven - day.ErrorPutBack);
            if (gain > bestGain)
            {
                best = new(clock, [.. swapped.Select(year => year.Key)]);
                bestGain = gain;
            }
        }
        return best;
    }

    /// <summary>One fault for each year.</summary>
    public IEnumerable<Fault> Faults(TimeAxis hours)
    {
        var moved = Enumerable.Range(0, hours.Count).Where(hour => IsMoved(Clock.ToLocal(hours[hour])));
        foreach (var year in moved.GroupBy(hour => Clock.ToLocal(hours[hour]).Year))
        {
            var days = Math.Round((double)year.Count() / Circumstances.HoursInDay);
            var fault = Fault.Over(FaultKind.SwappedDates, hours, new(year.First(), year.Last() + 1), days);
            yield return fault with
            {
                HoursTouched = year.Count(),
            };
        }
    }

    /// <summary>Puts the days back. One whose values lie outside the axis becomes missing.</summary>
    public void Undo(double[] values, TimeAxis axis)
    {
        var asGiven = (double[])values.Clone();
        for (var step = 0; step < values.Length; step++)
        {
            if (IsMoved(Clock.ToLocal(axis[step])))
                values[step] = Partner(step, axis, Clock) is { } partner ? asGiven[partner] : double.NaN;
        }
    }

    private static bool CanSwap(DateTime local) => local.Day <= Months && local.Day != local.Month;

    /// <summary>The step at the same local time with day and month swapped, if the axis has it.</summary>
    private static int? Partner(int step, TimeAxis axis, LocalCalendar clock)
    {
        var local = clock.ToLocal(axis[step]);
        var wanted = new DateTime(local.Year, local.Day, local.Month) + local.TimeOfDay;
        var guess = axis[step] + (wanted - local);
        var afterSummerTime = guess + (wanted - clock.ToLocal(guess));
        var partner = (int)Math.Floor((afterSummerTime - axis.Start) / axis.Step);
        return partner >= 0 && partner < axis.Count ? partner : null;
    }

    private static List<Trial> Trials(double[] observed, double[] modelled, TimeAxis hours, LocalCalendar clock)
    {
        var days = new Dictionary<DateTime, Trial>();
        for (var hour = 0; hour < hours.Count; hour++)
        {
            var local = clock.ToLocal(hours[hour]);
            if (!CanSwap(local) || Partner(hour, hours, clock) is not { } partner)
                continue;

            var asGiven = Math.Pow(observed[hour] - modelled[hour], 2);
            var putBack = Math.Pow(observed[partner] - modelled[hour], 2);
            if (double.IsNaN(asGiven + putBack))
                continue;

            var day = days.GetValueOrDefault(local.Date, new(local.Date, 0, 0));
            days[local.Date] = new(local.Date, day.ErrorAsGiven + asGiven, day.ErrorPutBack + putBack);
        }
        return [.. days.Values];
    }

    private static bool IsSwapped(List<Trial> days) =>
        days.Count >= FewestDays
        && days.Count(day => day.ErrorPutBack < day.ErrorAsGiven) >= LeastShareHelped * days.Count
        && days.Sum(day => day.ErrorPutBack) <= (1 - LeastGain) * days.Sum(day => day.ErrorAsGiven);

    private bool IsMoved(DateTime local) => CanSwap(local) && Years.Contains(local.Year);

    private sealed record Trial(DateTime Date, double ErrorAsGiven, double ErrorPutBack);
}
