namespace Workbench;

/// <summary>Equal steps of UTC time. Each stamp stands for the interval that starts at it.</summary>
public sealed record TimeAxis
{
    // An axis ends at the next New Year, which a DateTime must still hold.
    private const int LatestYear = 9998;

    internal static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>
    /// <paramref name="count"/> steps from <paramref name="start"/>. A time of unspecified kind is taken as UTC.
    /// </summary>
    public TimeAxis(DateTime start, TimeSpan step, int count)
    {
        Require.Positive(step.TotalSeconds, "The step in seconds");
        Require.NotNegative(count);
        Start = Utc(start);
        Step = step;
        Count = count;
    }

    /// <summary>The first stamp.</summary>
    public DateTime Start { get; }

    /// <summary>The length of each interval.</summary>
    public TimeSpan Step { get; }

    /// <summary>The number of intervals.</summary>
    public int Count { get; }

    /// <summary>The end of the last interval.</summary>
    public DateTime End => this[Count];

    /// <summary>The UTC years in which an interval starts.</summary>
    public IReadOnlyList<int> Years
    {
        get
        {
            if (Count == 0)
                return [];

            var lastYear = this[Count - 1].Year;
            return [.. Enumerable.Range(Start.Year, lastYear - Start.Year + 1)];
        }
    }

    /// <summary>The start of an interval.</summary>
    public DateTime this[int index] => Start.AddTicks(Step.Ticks * index);

    /// <summary>Every hour of the given years, leap days included.</summary>
    public static TimeAxis Hourly(int firstYear, int lastYear)
    {
        Require.Between(firstYear, 1, LatestYear);
        Require.Between(lastYear, firstYear, LatestYear);
        var start = NewYear(firstYear);
        var end = NewYear(lastYear + 1);
        return new(start, Hour, (int)(end - start).TotalHours);
    }

    /// <summary>
    /// The intervals that start at or after <paramref name="from"/> and before <paramref name="until"/>; maybe none.
    /// </summary>
    public TimeAxis Between(DateTime from, DateTime until)
    {
        var first = FirstAtOrAfter(Utc(from));
        var end = FirstAtOrAfter(Utc(until));
        return Slice(first, Math.Max(0, end - first));
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.Time(Start)} to {Names.Time(End)} UTC in steps of {Names.Duration(Step)}";

    internal static DateTime NewYear(int year) => new(year, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    internal static DateTime Utc(DateTime time) =>
        time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);

    internal DateTime Middle(int index) => this[index].AddTicks(Step.Ticks / 2);

    internal TimeAxis Slice(int first, int count) => new(this[first], Step, count);

    internal TimeAxis Year(int year) => Between(NewYear(year), NewYear(year + 1));

    /// <summary>How many steps a full year has.</summary>
    internal double StepsIn(int year) => (NewYear(year + 1) - NewYear(year)) / Step;

    /// <summary>The index here of the other axis's first stamp, which may lie outside this axis.</summary>
    internal int OffsetOf(TimeAxis other)
    {
        if (other.Step != Step)
        {
            throw new WorkbenchException(
                $"Steps of {Names.Duration(other.Step)} cannot be aligned with steps of {Names.Duration(Step)}. "
                    + "Resample the finer one first."
            );
        }

        var (offset, rest) = Math.DivRem((other.Start - Start).Ticks, Step.Ticks);
        if (rest != 0)
        {
            throw new WorkbenchException(
                $"Stamps from {Names.Time(other.Start)} fall between those from {Names.Time(Start)}. "
                    + "Check both time zones. If both are right, as in India, Resample one to quarter-hours and back to hours."
            );
        }

        return checked((int)offset);
    }

    internal TimeAxis Intersect(TimeAxis other)
    {
        // Throws unless the two axes' stamps line up.
        _ = OffsetOf(other);
        return Between(other.Start, other.End);
    }

    internal TimeAxis Union(TimeAxis other)
    {
        var offset = OffsetOf(other);
        var first = Math.Min(0, offset);
        var end = Math.Max(Count, offset + other.Count);
        return Slice(first, end - first);
    }

    /// <summary>
    /// Values on this axis, moved to another one; <paramref name="missing"/> fills what they do not cover.
    /// </summary>
    internal T[] Move<T>(T[] values, TimeAxis to, T missing)
    {
        if (to == this)
            return values;
        var moved = new T[to.Count];
        Array.Fill(moved, missing);
        var common = Intersect(to);
        if (common.Count > 0)
            Array.Copy(values, OffsetOf(common), moved, to.OffsetOf(common), common.Count);
        return moved;
    }

    private int FirstAtOrAfter(DateTime time)
    {
        var stepsRoundedUp = ((time - Start).Ticks + Step.Ticks - 1) / Step.Ticks;
        return (int)Math.Clamp(stepsRoundedUp, 0, Count);
    }
}
