namespace Workbench;

/// <summary>The steps that one model learns from, and those that it is judged on.</summary>
internal sealed record Fold(int[] Training, int[] Test);

/// <summary>Divides steps of an axis into folds, by UTC year.</summary>
internal static class Folds
{
    private static readonly TimeSpan ShortestYear = TimeSpan.FromDays(14);

    /// <summary>The years that each fold holds out. A year with too few steps is in no fold.</summary>
    public static List<int[]> HeldOutYears(TimeAxis axis, int[] steps, int yearsPerFold)
    {
        Require.Positive(yearsPerFold);
        var stepsPerYear = steps.CountBy(step => axis[step].Year);
        var years = stepsPerYear.Where(year => year.Value * axis.Step >= ShortestYear).Select(year => year.Key);
        return [.. years.Chunk(yearsPerFold)];
    }

    /// <summary>The years of some observations that each fold holds out. Fewer than two folds are an error.</summary>
    public static List<int[]> HeldOutYears(TimeSeries target, int yearsPerFold)
    {
        var folds = HeldOutYears(target.Axis, [.. target.PresentSteps()], yearsPerFold);
        return folds.Count > 1 ? folds : throw TooFew(target, target.Years());
    }

    public static WorkbenchException TooFew(TimeSeries target, IEnumerable<int> sharedYears) =>
        new(
            $"Validation needs at least two folds, but '{target.Name}' and the weather share only these years: "
                + $"{Names.Years(sharedYears)}."
        );

    /// <summary>The target in the time for which a model has its inputs.</summary>
    public static TimeSeries Within(this TimeSeries target, TimeAxis inputs)
    {
        var shared = target.Axis.Between(inputs.Start, inputs.End);
        Require.That(
            shared.Count > 0,
            $"The weather ({inputs}) and '{target.Name}' ({target.Axis}) share no time, "
                + "so there is nothing to learn from."
        );
        return target.On(shared);
    }

    /// <summary>Each fold is tested on every step of its years, and not only on the given ones.</summary>
    public static List<Fold> ByYear(TimeAxis axis, int[] steps, int yearsPerFold)
    {
        var groups = HeldOutYears(axis, steps, yearsPerFold);
        var years = groups.SelectMany(group => group).ToList();
        var folds = new List<Fold>();
        foreach (var heldOut in groups)
        {
            var trainingYears = years.Except(heldOut).ToHashSet();
            var training = Array.FindAll(steps, step => trainingYears.Contains(axis[step].Year));
            var test = Enumerable.Range(0, axis.Count).Where(step => heldOut.Contains(axis[step].Year));
            folds.Add(new(training, [.. test]));
        }

        return folds;
    }

    /// <summary>A fold for each calendar month of the given steps.</summary>
    public static List<Fold> ByMonth(TimeAxis axis, int[] steps) =>
        [.. steps.GroupBy(step => axis[step].Month).Select(month => new Fold([.. steps.Except(month)], [.. month]))];

    /// <summary>Folds of the given steps alone: one for each year, or the two halves of a single year.</summary>
    public static List<Fold> Within(TimeAxis axis, int[] steps)
    {
        var folds = ByYear(axis, steps, yearsPerFold: 1);
        if (folds.Count > 1)
            return folds.ConvertAll(fold => fold with { Test = [.. fold.Test.Intersect(steps)] });

        var middle = steps.Length / 2;
        var early = steps[..middle];
        var late = steps[middle..];
        return [new(early, late), new(late, early)];
    }
}
