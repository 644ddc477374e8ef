namespace Workbench;

/// <summary>A stretch of hours whose values are late by whole hours, or early if those are negative.</summary>
internal sealed record Lateness(Stretch Hours, int HoursLate);

/// <summary>Finds the days on which a series fits its model clearly better some hours earlier or later.</summary>
/// <remarks>
/// Each day votes for each shift, by how much it lowers the error of the hourly changes. Viterbi's method then finds
/// the sequence of shifts with the most votes, with a price on every change of the clock and on every shifted day.
/// </remarks>
internal sealed class ClockShifts(double[] observed, double[] expected, SeriesKind kind, int firstMidnight)
{
    private const int HoursInDay = 24;
    private const int FewestChanges = 16;

    // Votes are logarithms of a ratio of errors.
    private const double LargestVote = 2;

    private int MostHours => kind == SeriesKind.Pv ? 11 : 6;

    // The wind changes slowly, so a shift shows little in any one day.
    private double PriceOfDay => kind == SeriesKind.Wind ? 0.03 : 0.4;

    private double PriceOfChange => kind == SeriesKind.Wind ? 3 : 5;

    public List<Lateness> Find()
    {
        var days = Days();
        var shifts = BestSequence(days.ConvertAll(Votes));
        var runs = Stretch.OfEqual(shifts).Where(run => shifts[run.First] != 0);
        Stretch HoursOf(Stretch run) => new(days[run.First].First, days[run.End - 1].End);
        return [.. runs.Select(run => new Lateness(HoursOf(run), HoursLate: (int)shifts[run.First]))];
    }

    private static double Change(double[] values, int hour) =>
        hour >= 1 && hour < values.Length ? values[hour] - values[hour - 1] : double.NaN;

    private List<Stretch> Days()
    {
        var days = new List<Stretch>();
        for (var first = firstMidnight - HoursInDay; first < observed.Length; first += HoursInDay)
            days.Add(new(Math.Max(0, first), Math.Min(observed.Length, first + HoursInDay)));
        return days.FindAll(day => day.Count > 0);
    }

    /// <summary>A day's vote for each shift, from the earliest to the latest.</summary>
    private double[] Votes(Stretch day)
    {
        var unshifted = Unexplained(day, late: 0);
        var votes = new double[2 * MostHours + 1];
        for (var late = -MostHours; late <= MostHours; late++)
        {
            var vote = Math.Clamp(Math.Log(unshifted / Unexplained(day, late)), -LargestVote, LargestVote);
            var price = late == 0 ? 0 : PriceOfDay;
            votes[late + MostHours] = double.IsNaN(vote) ? -price / 10 : vote - price;
        }
        return votes;
    }

    /// <summary>The share of a day's changes that the model's, at any positive scale, leave unexplained.</summary>
    private double Unexplained(Stretch day, int late)
    {
        const double Floor = 0.003;
        var count = 0;
        var product = 0.0;
        var ownSquares = 0.0;
        var modelSquares = 0.0;
        for (var hour = day.First; hour < day.End; hour++)
        {
            var own = Change(observed, hour);
            var model = Change(expected, hour - late);
            if (double.IsNaN(own + model))
                continue;
            count++;
            product += own * model;
            ownSquares += own * own;
            modelSquares += model * model;
        }

        var explained = Math.Pow(Math.Max(0, product), 2) / (ownSquares * modelSquares);
        return count < FewestChanges ? double.NaN : Floor + 1 - explained;
    }

    private double[] BestSequence(List<double[]> votes)
    {
        var states = Enumerable.Range(0, 2 * MostHours + 1).ToArray();
        var totals = Array.ConvertAll(states, state => state == MostHours ? 0 : -PriceOfChange);
        var origins = new List<int[]>();
        foreach (var day in votes)
        {
            var before = totals;
            var leader = states.MaxBy(state => before[state]);
            var afterChange = before[leader] - PriceOfChange;
            origins.Add(Array.ConvertAll(states, state => before[state] >= afterChange ? state : leader));
            totals = Array.ConvertAll(states, state => Math.Max(before[state], afterChange) + day[state]);
        }

        var shifts = new double[votes.Count];
        var current = states.MaxBy(state => totals[state] - (state == MostHours ? 0 : PriceOfChange));
        for (var day = votes.Count - 1; day >= 0; day--)
        {
            shifts[day] = current - MostHours;
            current = origins[day][current];
        }
        return shifts;
    }
}
