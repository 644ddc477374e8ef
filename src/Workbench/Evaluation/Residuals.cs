namespace Workbench;

/// <summary>A model's errors on held-out steps, in classes by the modelled level, since a wind model errs little in a calm and much in a breeze.</summary>
internal sealed class Residuals
{
    private const int MostClasses = 20,
        FewestInClass = 200;

    private readonly double[] _levels,
        _ranks;
    private readonly double[][] _errors;
    private readonly double[]? _atNight,
        _atZero;
    private readonly TimeAxis _axis;

    public Residuals(Comparison heldOut, TimeSeries? daytime)
    {
        Require.That(
            heldOut.Count >= FewestInClass,
            $"{heldOut.Count} held-out steps are too few to learn the errors from. It takes {FewestInClass}."
        );
        var (modelled, observed) = (heldOut.Modelled, heldOut.Observed);
        (_axis, _ranks) = (observed.Axis, [.. Enumerable.Repeat(double.NaN, observed.Axis.Count)]);
        var steps = Enumerable
            .Range(0, _axis.Count)
            .Where(step => !double.IsNaN(observed[step]))
            .OrderBy(step => modelled[step])
            .ToArray();
        double[] Sorted(int[] some) => Stats.Sorted(some.Select(step => observed[step] - modelled[step]));

        // Nights are a class apart, and so are estimates that were clipped to zero: at dawn those are wrong, and at night they are not.
        double[]? SetApart(Predicate<int> belongs)
        {
            if (Array.FindAll(steps, belongs) is not { Length: >= FewestInClass } some || some.Length == steps.Length)
                return null;
            steps = [.. steps.Except(some)];
            return Sorted(some);
        }
        (_atNight, _atZero) = (SetApart(step => daytime?[_axis[step]] == 0), SetApart(step => modelled[step] == 0));
        var count = Math.Clamp(steps.Length / FewestInClass, 1, MostClasses);
        var classes = Enumerable
            .Range(0, count)
            .Select(index =>
                steps[(int)((long)steps.Length * index / count)..(int)((long)steps.Length * (index + 1) / count)]
            )
            .GroupBy(
                some => modelled[some[some.Length / 2]],
                (level, same) => (Level: level, Steps: same.SelectMany(some => some).ToArray())
            )
            .ToArray();
        (_levels, _errors) = (
            Array.ConvertAll(classes, one => one.Level),
            Array.ConvertAll(classes, one => Sorted(one.Steps))
        );
        foreach (var (_, some) in classes)
        {
            foreach (var (rank, step) in some.OrderBy(step => observed[step] - modelled[step]).Index())
                _ranks[step] = (rank + 0.5) / some.Length;
        }
    }

    /// <summary>The error that a share of the errors at a modelled level stay below.</summary>
    public double Quantile(double level, double probability, bool night)
    {
        if (
            (
                night ? _atNight
                : level == 0 ? _atZero
                : null
            ) is
            { } apart
        )
        {
            return Stats.Quantile(apart, probability);
        }

        var above = Array.BinarySearch(_levels, level) is var at && at < 0 ? ~at : at;
        if (above == 0 || above == _levels.Length)
            return Stats.Quantile(_errors[Math.Max(0, above - 1)], probability);
        return double.Lerp(
            Stats.Quantile(_errors[above - 1], probability),
            Stats.Quantile(_errors[above], probability),
            (level - _levels[above - 1]) / (_levels[above] - _levels[above - 1])
        );
    }

    /// <summary>The ranks, from 0 to 1, of a run of real errors that starts at the same time of day and, if there is one, within 45 days of the same date.</summary>
    public double[] Block(DateTime start, int length, Rng random)
    {
        var perDay = Math.Max(1, (int)(TimeSpan.FromDays(1) / _axis.Step));
        var first = Enumerable.Range(0, perDay).FirstOrDefault(step => _axis[step].TimeOfDay == start.TimeOfDay);
        var runs = Enumerable
            .Range(0, _axis.Count / perDay + 1)
            .Select(day => first + day * perDay)
            .Where(step => step + length <= _axis.Count)
            .Select(step => (Step: step, Known: Stats.Count(_ranks.AsSpan(step, length))))
            .Where(run => run.Known > 0)
            .ToList();
        if (runs.Count == 0)
            return [.. Enumerable.Repeat(0.5, length)];
        if (
            runs.FindAll(run => Math.Abs(Math.IEEERemainder(_axis[run.Step].DayOfYear - start.DayOfYear, 365)) <= 45) is
            { Count: >= 10 } seasonal
        )
        {
            runs = seasonal;
        }

        var most = runs.Max(run => run.Known);
        runs.RemoveAll(run => run.Known < most / 2);
        var ranks = _ranks.AsSpan(runs[random.Next(runs.Count)].Step, length).ToArray();
        var last = Array.Find(ranks, rank => !double.IsNaN(rank));
        foreach (ref var rank in ranks.AsSpan())
            last = rank = double.IsNaN(rank) ? last : rank;
        return ranks;
    }
}
