namespace Workbench;

/// <summary>An unbroken stretch of time in which some condition held.</summary>
/// <param name="Start">Its UTC start.</param>
/// <param name="Hours">Its length.</param>
public sealed record Spell(DateTime Start, double Hours)
{
    /// <summary>
    /// The stretches in which a series meets a condition. A missing value meets none, and so ends a stretch; New Year
    /// does not.
    /// </summary>
    public static IReadOnlyList<Spell> Find(TimeSeries series, Func<double, bool> condition)
    {
        var axis = series.Axis;
        var spells = new List<Spell>();
        var first = 0;
        for (var step = 0; step <= axis.Count; step++)
        {
            var holds = step < axis.Count && !double.IsNaN(series[step]) && condition(series[step]);
            if (holds)
                continue;
            if (step > first)
                spells.Add(new(axis[first], (step - first) * axis.Step.TotalHours));
            first = step + 1;
        }

        return spells;
    }
}
