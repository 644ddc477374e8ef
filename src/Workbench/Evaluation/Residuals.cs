namespace Workbench;

/// <summary>
/// A model's errors on held-out steps, in classes by the modelled level, since a wind model errs little in a calm and
/// much in a breeze.
/// </summary>
internal sealed class Residuals
{
    private const int MostClasses = 20;
    public const int FewestInClass = 200;
    private const int SeasonDays = 45;
    private const int FewestRunsInSeason = 10;
    private const double MedianRank = 0.5;

    private readonly TimeAxis _axis;

    // For each class, its median level and its sorted errors.
    private readonly double[] _levels;
    private readonly double[][] _errors;

    private readonly double[]? _errorsAtNight;
    private readonly double[]? _errorsAtZero;

    // For each step, the rank of its error within its class; NaN if it is missing or was set apart.
    private readonly double[] _ranks;

    public Residuals(Comparison heldOut, TimeSeries? daytime)
    {
        Require.That(
            heldOut.Count >= FewestInClass,
            $"{heldOut.Count} held-out steps are too few to learn the errors from. It takes {FewestInClass}."
        );
        var modelled = heldOut.Modelled;
        var observed = heldOut.Observed;
        _axis = observed.Axis;

        double ErrorAt(int step) => observed[step] - modelled[step];
        double[] SortedErrors(IEnumerable<int> steps) => Stats.Sorted(steps.Select(ErrorAt));

        var stepsByLevel = observed.PresentSteps().OrderBy(step => modelled[step]).ToList();

        // Nights are a class apart, and so are estimates that were clipped to zero:
        // at dawn those are wrong, and at night they are not.
        if (SetApart(stepsByLevel, step => daytime?[_axis[step]] == 0) is { } nights)
            _errorsAtNight = SortedErrors(nights);
        if (SetApart(stepsByLevel, step => modelled[step] == 0) is { } zeros)
            _errorsAtZero = SortedErrors(zeros);

        var classes = Classify(stepsByLevel, modelled);
        _levels = [.. classes.Select(levelClass => levelClass.Level)];
        _errors = [.. classes.Select(levelClass => SortedErrors(levelClass.Steps))];

        _ranks = [.. Enumerable.Repeat(double.NaN, _axis.Count)];
        foreach (var levelClass in classes)
        {
            foreach (var (rank, step) in levelClass.Steps.OrderBy(ErrorAt).Index())
                _ranks[step] = (rank + 0.5) / levelClass.Steps.Count;
        }
    }

    /// <summary>For each held-out step, the rank of its error within its class, from 0 to 1; NaN if it has none.</summary>
    public IReadOnlyList<double> Ranks => _ranks;

    /// <summary>The error that a share of the errors at a modelled level stay below.</summary>
    public double Quantile(double level, double probability, bool night)
    {
        if (night && _errorsAtNight is not null)
            return Stats.Quantile(_errorsAtNight, probability);
        if (!night && level == 0 && _errorsAtZero is not null)
            return Stats.Quantile(_errorsAtZero, probability);

        var found = Array.BinarySearch(_levels, level);
        var above = found < 0 ? ~found : found;
        if (above == 0)
            return Stats.Quantile(_errors[0], probability);
        if (above == _levels.Length)
            return Stats.Quantile(_errors[^1], probability);

        var below = above - 1;
        var errorBelow = Stats.Quantile(_errors[below], probability);
        var errorAbove = Stats.Quantile(_errors[above], probability);
        var share = (level - _levels[below]) / (_levels[above] - _levels[below]);
        return double.Lerp(errorBelow, errorAbove, share);
    }

    /// <summary>
    /// The ranks, from 0 to 1, of a run of real errors that starts at the same time of day and, if there is one, within
    /// 45 days of the same date.
    /// </summary>
    public double[] Block(DateTime start, int length, Rng random)
    {
        var runs = RunsFrom(start.TimeOfDay, length);
        if (runs.Count == 0)
            return [.. Enumerable.Repeat(MedianRank, length)];

        var inSeason = runs.FindAll(run => IsSameSeason(_axis[run.FirstStep], start));
        if (inSeason.Count >= FewestRunsInSeason)
            runs = inSeason;

        var mostKnown = runs.Max(run => run.KnownRanks);
        runs.RemoveAll(run => run.KnownRanks < mostKnown / 2);

        var chosen = runs[random.Next(runs.Count)];
        var ranks = _ranks.AsSpan(chosen.FirstStep, length).ToArray();
        HoldThroughGaps(ranks);
        return ranks;
    }

    /// <summary>Takes steps out of the list and returns them, if they fill a class and leave some behind.</summary>
    private static List<int>? SetApart(List<int> steps, Predicate<int> belongs)
    {
        var apart = steps.FindAll(belongs);
        if (apart.Count < FewestInClass || apart.Count == steps.Count)
            return null;

        steps.RemoveAll(belongs);
        return apart;
    }

    /// <summary>Cuts the steps into classes of equal size, and joins neighbours with the same median level.</summary>
    private static List<LevelClass> Classify(List<int> stepsByLevel, TimeSeries modelled)
    {
        var count = Math.Clamp(stepsByLevel.Count / FewestInClass, 1, MostClasses);
        int StartOf(int index) => (int)((long)stepsByLevel.Count * index / count);

        var classes = new List<LevelClass>();
        for (var index = 0; index < count; index++)
        {
            var steps = stepsByLevel[StartOf(index)..StartOf(index + 1)];
            var level = modelled[steps[steps.Count / 2]];
            if (classes.Count > 0 && classes[^1].Level == level)
                classes[^1].Steps.AddRange(steps);
            else
                classes.Add(new(level, steps));
        }

        return classes;
    }

    private static bool IsSameSeason(DateTime one, DateTime other)
    {
        var daysApart = Math.IEEERemainder(one.DayOfYear - other.DayOfYear, 365);
        return Math.Abs(daysApart) <= SeasonDays;
    }

    /// <summary>Fills each gap with the rank before it, and a gap at the start with the first known rank.</summary>
    private static void HoldThroughGaps(double[] ranks)
    {
        var held = Array.Find(ranks, rank => !double.IsNaN(rank));
        for (var i = 0; i < ranks.Length; i++)
        {
            if (double.IsNaN(ranks[i]))
                ranks[i] = held;
            else
                held = ranks[i];
        }
    }

    /// <summary>The runs that start at a time of day and have at least one known rank.</summary>
    private List<Run> RunsFrom(TimeSpan timeOfDay, int length)
    {
        var stepsPerDay = Math.Max(1, (int)(TimeSpan.FromDays(1) / _axis.Step));
        var earliest = Enumerable.Range(0, stepsPerDay).FirstOrDefault(step => _axis[step].TimeOfDay == timeOfDay);
        var runs = new List<Run>();
        for (var first = earliest; first + length <= _axis.Count; first += stepsPerDay)
        {
            var known = Stats.Count(_ranks.AsSpan(first, length));
            if (known > 0)
                runs.Add(new(first, known));
        }

        return runs;
    }

    private sealed record LevelClass(double Level, List<int> Steps);

    private readonly record struct Run(int FirstStep, int KnownRanks);
}
