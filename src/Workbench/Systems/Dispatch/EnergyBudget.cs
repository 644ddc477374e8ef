namespace Workbench;

/// <summary>
/// The most energy that a plant can give in each UTC month or year, such as the water that reaches a dam.
/// </summary>
/// <remarks>
/// What is not used in one period is lost. A plant that the market would run beyond its budget holds back in all hours
/// alike, except in those in which no other plant could step in.
/// </remarks>
public sealed class EnergyBudget
{
    private const int MonthsInYear = 12;

    private readonly int _months;
    private readonly double _megawattHours;

    private EnergyBudget(int months, double megawattHours, TimeSeries? inflow)
    {
        _months = months;
        _megawattHours = Require.NotNegative(megawattHours);
        Inflow = inflow?.Expect(Unit.Megawatt);
    }

    internal TimeSeries? Inflow { get; }

    /// <summary>The same MWh in every year. A system that covers part of a year gets that part of them.</summary>
    public static EnergyBudget PerYear(double megawattHours) => new(MonthsInYear, megawattHours, inflow: null);

    /// <summary>In each year, the energy that a series in MW has in that year.</summary>
    public static EnergyBudget PerYear(TimeSeries inflow) => new(MonthsInYear, megawattHours: 0, inflow);

    /// <summary>The same MWh in every month. A system that covers part of a month gets that part of them.</summary>
    public static EnergyBudget PerMonth(double megawattHours) => new(months: 1, megawattHours, inflow: null);

    /// <summary>In each month, the energy that a series in MW has in that month.</summary>
    public static EnergyBudget PerMonth(TimeSeries inflow) => new(months: 1, megawattHours: 0, inflow);

    /// <inheritdoc/>
    public override string ToString()
    {
        var amount = Inflow is null ? $"{_megawattHours:N0} MWh" : $"the energy of '{Inflow.Name}'";
        return $"{amount} in each {(_months == 1 ? "month" : "year")}";
    }

    /// <summary>The periods of an axis, each with its energy.</summary>
    internal List<BudgetPeriod> On(TimeAxis axis)
    {
        var periods = new List<BudgetPeriod>();
        for (var start = TimeAxis.NewYear(axis.Start.Year); start < axis.End; start = start.AddMonths(_months))
        {
            var end = start.AddMonths(_months);
            var part = axis.Between(start, end);
            if (part.Count == 0)
                continue;

            var coveredShare = (part.End - part.Start) / (end - start);
            var energy = Inflow is null ? _megawattHours * coveredShare : Inflow.On(part).Energy();
            periods.Add(new(axis.OffsetOf(part), part.Count, energy));
        }
        return periods;
    }
}

/// <summary>Some consecutive steps, and the MWh that a plant may give in them.</summary>
internal sealed record BudgetPeriod(int First, int Count, double Energy)
{
    public Range Steps => First..(First + Count);
}
