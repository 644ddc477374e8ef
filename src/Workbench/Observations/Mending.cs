namespace Workbench;

/// <summary>Mends the sure faults of a series, in its own time step.</summary>
/// <param name="Sites">Where the sun is asked whether it is night.</param>
/// <param name="Highest">The most that each hour can have. No scaled value passes it.</param>
/// <param name="Swap">The swap of day and month, if there is one.</param>
internal sealed record Mending(SiteSet Sites, TimeSeries Highest, SwappedDates? Swap)
{
    // The order in which they are found.
    private static readonly FaultKind[] Order =
    [
        FaultKind.SwappedDates,
        FaultKind.Copy,
        FaultKind.Stuck,
        FaultKind.ClockShift,
        FaultKind.Spike,
        FaultKind.NightOutput,
        FaultKind.LevelShift,
    ];

    /// <summary>What cleaning does with a fault's values.</summary>
    public static string Remedy(Fault fault) =>
        fault switch
        {
            { Doubt: { } doubt } => $"left, since {doubt}",
            { Kind: FaultKind.LevelShift, IsBeyondRepair: false } => "scaled to the usual level",
            { Kind: FaultKind.ClockShift } => "moved to the right time",
            { Kind: FaultKind.SwappedDates } => "put back on their days",
            { Kind: FaultKind.NightOutput } => "set to zero",
            _ => "made missing",
        };

    /// <summary>The values after each remedy for each kind of fault, with one of those faults.</summary>
    public IEnumerable<(Fault Example, double[] Values)> Stages(TimeSeries series, IEnumerable<Fault> faults)
    {
        var values = series.Data;
        var sure = faults.Where(fault => fault.Doubt is null).OrderBy(fault => Array.IndexOf(Order, fault.Kind));
        foreach (var alike in sure.GroupBy(fault => (fault.Kind, fault.IsBeyondRepair)))
        {
            values = (double[])values.Clone();
            Mend(values, series.Axis, [.. alike]);
            yield return (alike.First(), values);
        }
    }

    /// <summary>Moves values by as many steps as they are late. Steps that nothing moves to become missing.</summary>
    public static void MoveBack(double[] values, List<Lateness> shifts, int stepsPerHour = 1)
    {
        var asGiven = (double[])values.Clone();
        shifts.ForEach(shift => values.AsSpan(shift.Hours.Range).Fill(double.NaN));
        foreach (var (steps, hoursLate) in shifts)
        {
            foreach (var step in steps.Indices)
            {
                var rightStep = step - hoursLate * stepsPerHour;
                if (rightStep >= 0 && rightStep < values.Length && double.IsNaN(values[rightStep]))
                    values[rightStep] = asGiven[step];
            }
        }
    }

    private void Mend(double[] values, TimeAxis axis, List<Fault> ofOneKind)
    {
        Stretch StepsOf(Fault fault)
        {
            var part = axis.Between(fault.From, fault.Until);
            return new(axis.OffsetOf(part), axis.OffsetOf(part) + part.Count);
        }

        var kind = ofOneKind[0].Kind;
        if (kind == FaultKind.SwappedDates)
        {
            Swap!.Undo(values, axis);
            return;
        }

        if (kind == FaultKind.ClockShift)
        {
            var shifts = ofOneKind.ConvertAll(fault => new Lateness(StepsOf(fault), (int)fault.Size));
            MoveBack(values, shifts, stepsPerHour: (int)(TimeAxis.Hour / axis.Step));
            return;
        }

        var isNight = kind == FaultKind.NightOutput ? Nights.Along(axis, Sites) : [];
        foreach (var fault in ofOneKind)
        {
            foreach (var step in StepsOf(fault).Indices)
            {
                values[step] = kind switch
                {
                    FaultKind.LevelShift when !fault.IsBeyondRepair => Math.Min(
                        values[step] / fault.Size,
                        Highest[axis[step]]
                    ),
                    FaultKind.NightOutput => isNight[step] && !double.IsNaN(values[step]) ? 0 : values[step],
                    _ => double.NaN,
                };
            }
        }
    }
}
