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
}

/// <summary>A stretch of an observed series that does not fit the weather.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="From">When it starts, in UTC.</param>
/// <param name="Until">When it is over.</param>
/// <param name="Size">
/// For a level shift the factor, and for a clock shift the hours by which the values are late. Otherwise it is in the
/// series' unit: how far a spike lies off, the value that is stuck, or the highest output at night.
/// </param>
public sealed record Fault(FaultKind Kind, DateTime From, DateTime Until, double Size)
{
    /// <summary>How long it lasts.</summary>
    public double Hours => (Until - From).TotalHours;

    internal static Fault Over(FaultKind kind, TimeAxis axis, Stretch steps, double size) =>
        new(kind, axis[steps.First], axis[steps.End], size);

    internal static string Word(FaultKind kind) =>
        kind switch
        {
            FaultKind.LevelShift => "level shift",
            FaultKind.ClockShift => "clock shift",
            FaultKind.Spike => "spike",
            FaultKind.Stuck => "stuck value",
            _ => "output at night",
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
            _ => $"up to {number}{symbol}",
        };
    }
}
