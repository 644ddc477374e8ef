namespace Workbench;

/// <summary>Mends the faults of a series, in its own time step.</summary>
internal static class Mending
{
    public static string Remedy(FaultKind kind) =>
        kind switch
        {
            FaultKind.LevelShift => "scaled to the usual level",
            FaultKind.ClockShift => "moved to the right time",
            FaultKind.NightOutput => "set to zero",
            _ => "made missing",
        };

    /// <summary>The values after each kind of fault is mended, in the order in which they were found.</summary>
    public static IEnumerable<(FaultKind Kind, double[] Values)> Stages(
        TimeSeries series,
        IReadOnlyList<Fault> faults,
        SiteSet sites
    )
    {
        FaultKind[] order =
        [
            FaultKind.Stuck,
            FaultKind.ClockShift,
            FaultKind.Spike,
            FaultKind.NightOutput,
            FaultKind.LevelShift,
        ];
        var values = series.Data;
        foreach (var kind in order.Where(kind => faults.Any(fault => fault.Kind == kind)))
        {
            values = (double[])values.Clone();
            Mend(values, series.Axis, [.. faults.Where(fault => fault.Kind == kind)], sites);
            yield return (kind, values);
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

    private static void Mend(double[] values, TimeAxis axis, List<Fault> ofOneKind, SiteSet sites)
    {
        Stretch StepsOf(Fault fault)
        {
            var part = axis.Between(fault.From, fault.Until);
            return new(axis.OffsetOf(part), axis.OffsetOf(part) + part.Count);
        }

        var kind = ofOneKind[0].Kind;
        if (kind == FaultKind.ClockShift)
        {
            var shifts = ofOneKind.ConvertAll(fault => new Lateness(StepsOf(fault), (int)fault.Size));
            MoveBack(values, shifts, stepsPerHour: (int)(TimeAxis.Hour / axis.Step));
            return;
        }

        var isNight = kind == FaultKind.NightOutput ? Nights.Along(axis, sites) : [];
        foreach (var fault in ofOneKind)
        {
            foreach (var step in StepsOf(fault).Indices)
            {
                values[step] = kind switch
                {
                    FaultKind.LevelShift => values[step] / fault.Size,
                    FaultKind.NightOutput => isNight[step] && !double.IsNaN(values[step]) ? 0 : values[step],
                    _ => double.NaN,
                };
            }
        }
    }
}
