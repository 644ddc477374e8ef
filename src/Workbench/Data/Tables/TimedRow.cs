using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>A row of a table at its time.</summary>
/// <param name="Index">The row in the table.</param>
/// <param name="Time">Its time in UTC, or null if it has none.</param>
/// <param name="Share">The part of its value that belongs to this time, if the row stands for several steps.</param>
internal readonly record struct TimedRow(int Index, DateTime? Time, double Share = 1)
{
    /// <summary>The step that the row falls on. It must have a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepOn(TimeAxis axis) => (int)((Time!.Value - axis.Start).Ticks / axis.Step.Ticks);
}
