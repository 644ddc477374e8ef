namespace Workbench;

/// <summary>An unbroken stretch of time in which some condition held.</summary>
/// <param name="Start">Its UTC start.</param>
/// <param name="Hours">Its length.</param>
public sealed record Spell(DateTime Start, double Hours)
{
    /// <summary>The stretches in which a series meets a condition. A missing value meets none, and so ends a stretch; New Year does not.</summary>
    public static IReadOnlyList<Spell> Find(TimeSeries series, Func<double, bool> condition)
    {
        var spells = new List<Spell>();
        for (int step = 0, first = 0; step <= series.Axis.Count; step++)
        {
            if (step < series.Axis.Count && !double.IsNaN(series[step]) && condition(series[step]))
                continue;
            if (step > first)
                spells.Add(new(series.Axis[first], (step - first) * series.Axis.Step.TotalHours));
            first = step + 1;
        }
        return spells;
    }
}
