namespace Workbench;

/// <summary>What can be wrong with an observed series.</summary>
public enum FaultKind
{
    /// <summary>For days or longer, all values are a multiple of what they are otherwise.</summary>
    LevelShift,

    /// <summary>The values come whole hours too late or too early.</summary>
    ClockShift,

    /// <summary>A few values lie far from their neighbours and from the weather.</summary>
    Spike,

    /// <summary>One value repeats while the weather changes.</summary>
    Stuck,

    /// <summary>PV has output while the sun is down.</summary>
    NightOutput,

    /// <summary>A day or more repeats the values of another time.</summary>
    Copy,

    /// <summary>Day and month are swapped on the days 1 to 12, as a spreadsheet does it.</summary>
    SwappedDates,

    /// <summary>For weeks, the load runs through the day in another shape than otherwise.</summary>
    ChangedShape,
}

/// <summary>A stretch of an observed series that does not fit the weather.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="From">When it starts, in UTC.</param>
/// <param name="Until">When it is over.</param>
/// <param name="Size">
/// For a level shift the factor. For a clock shift or a copy, the hours by which the values are late. For swapped dates
/// the number of days, and for a changed shape its misfit over the usual one. Otherwise it is in the series' unit: how
/// far a spike lies off, the value that is stuck, or the highest output at night.
/// </param>
public sealed record Fault(FaultKind Kind, DateTime From, DateTime Until, double Size)
{
    /// <summary>How many hours it touches. Sound ones between them, such as the days between nights, do not count.</summary>
    public double Hours => HoursTouched ?? (Until - From).TotalHours;

    /// <summary>Why it may be a real event, which cleaning leaves as it is. Null if it is surely a fault.</summary>
    public string? Doubt { get; init; }

    internal int? HoursTouched { get; init; }

    /// <summary>For a level shift: whether no one factor undoes it, so that its values become missing.</summary>
    internal bool IsBeyondRepair { get; init; }

    internal bool HasSizeInUnit => Kind is FaultKind.Spike or FaultKind.Stuck or FaultKind.NightOutput;

    internal static Fault Over(FaultKind kind, TimeAxis axis, Stretch steps, double size) =>
        new(kind, axis[steps.First], axis[steps.End], size);

    internal static string Word(FaultKind kind) =>
        kind switch
        {
            FaultKind.LevelShift => "level shift",
            FaultKind.ClockShift => "clock shift",
            FaultKind.Spike => "spike",
            FaultKind.Stuck => "stuck value",
            FaultKind.NightOutput => "output at night",
            FaultKind.Copy => "copy",
            FaultKind.SwappedDates => "day and month swapped",
            _ => "changed daily shape",
        };

    internal string SizeInWords(Unit unit)
    {
        var symbol = unit == Unit.Megawatt ? " MW" : "";
        var number = Math.Abs(Size) >= 100 ? $"{Math.Abs(Size):N0}" : $"{Math.Abs(Size):G3}";
        return Kind switch
        {
            FaultKind.LevelShift => $"× {Size:0.00}",
            FaultKind.ClockShift => $"{number} h {(Size > 0 ? "late" : "early")}",
            FaultKind.Spike => $"{number}{symbol} too {(Size > 0 ? "high" : "low")}",
            FaultKind.Stuck => $"at {(Size < 0 ? "-" : "")}{number}{symbol}",
            FaultKind.Copy => $"of the values from {Names.Time(From.AddHours(-Size))}",
            FaultKind.SwappedDates => $"{number} days",
            FaultKind.ChangedShape => $"{Size:0.0} × the usual misfit",
            _ => $"up to {number}{symbol}",
        };
    }
}
