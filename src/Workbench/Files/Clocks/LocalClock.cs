using NodaTime;
using NodaTime.TimeZones;

namespace Workbench;

/// <summary>
/// Turns the times of a zone's clocks into UTC. Clocks skip an hour in spring, which has no instant, and repeat one in
/// autumn, which has two.
/// </summary>
internal sealed class LocalClock
{
    private readonly DateTimeZone _zone;
    private readonly ClockTime[] _times;
    private readonly Lazy<Dictionary<DateTime, int>> _counts;
    private readonly Dictionary<DateTime, int> _seen = [];
    private readonly Lazy<HourMark?> _meaningOfFlag;

    public LocalClock(DateTimeZone zone, ClockTime[] times)
    {
        _zone = zone;
        _times = times;
        _counts = new(() => times.CountBy(time => time.Clock).ToDictionary());
        _meaningOfFlag = new(MeaningOfFlag);
    }

    /// <summary>The first time of the repeated hour that has one row only, and nothing to say which it is.</summary>
    public DateTime? Lone { get; private set; }

    /// <summary>Whether the order of the rows decided between the two autumn hours.</summary>
    public bool ReliedOnOrder { get; private set; }

    /// <summary>
    /// A spring whose rows run up to the moment of the change, and lack the time to which clocks jump.
    /// </summary>
    public bool ShowsEnds() => _times.Any(time => IsMomentOfSkip(time.Clock) && LacksJump(time.Clock));

    public bool IsMomentOfSkip(DateTime clock) => Map(clock).Count == 0 && Map(clock.AddTicks(-1)).Count > 0;

    /// <summary>The instants that a stamp can be, earliest first.</summary>
    /// <remarks>
    /// An interval that ends at a change is stamped by the clock before it in some files, and after it in others.
    /// </remarks>
    public DateTime[] Instants(DateTime clock, bool marksEnd)
    {
        var own = InstantsOf(clock);
        if (!marksEnd)
            return own;

        var justBefore = InstantsOf(clock.AddTicks(-1)).Select(instant => instant.AddTicks(1));
        return [.. own.Union(justBefore).Order()];
    }

    /// <summary>
    /// Chooses between two instants: by the row's mark, or else by whether its time has come up before.
    /// </summary>
    public DateTime Choose(ClockTime time, DateTime[] instants)
    {
        var rows = _counts.Value[time.Clock];
        var own = InstantsOf(time.Clock);
        if (rows == 1 && own is [var only])
            return only;

        var mark = time.Mark switch
        {
            HourMark.Flagged => _meaningOfFlag.Value,
            // "2A" beside a plain "2" is only the other of the two.
            HourMark.First when !Array.Exists(_times, other => other.Mark == HourMark.Second) => null,
            HourMark.None when _meaningOfFlag.Value is { } flag => flag == HourMark.First
                ? HourMark.Second
                : HourMark.First,
            var stated => stated,
        };
        if (mark is HourMark.First or HourMark.Second)
            return mark == HourMark.First ? instants[0] : instants[^1];

        var seenBefore = _seen.GetValueOrDefault(time.Clock);
        _seen[time.Clock] = seenBefore + 1;
        ReliedOnOrder |= rows > 1;
        if (rows == 1 && _counts.Value.GetValueOrDefault(time.Clock.AddHours(1)) < 2)
            Lone ??= time.Clock;
        return seenBefore % 2 == 0 ? instants[0] : instants[^1];
    }

    private ZoneLocalMapping Map(DateTime clock) => _zone.MapLocal(LocalDateTime.FromDateTime(clock));

    private DateTime[] InstantsOf(DateTime clock) =>
        Map(clock) switch
        {
            { Count: 0 } => [],
            { Count: 1 } once => [once.First().ToDateTimeUtc()],
            var twice => [twice.First().ToDateTimeUtc(), twice.Last().ToDateTimeUtc()],
        };

    private bool LacksJump(DateTime skip)
    {
        bool HasRowIn(int fromHour, int untilHour) =>
            _times.Any(time => time.Clock > skip.AddHours(fromHour) && time.Clock <= skip.AddHours(untilHour));
        return !HasRowIn(0, 1) && HasRowIn(1, 2);
    }

    private HourMark? MeaningOfFlag()
    {
        var flagged = Array.FindAll(_times, time => time.Mark == HourMark.Flagged);
        if (flagged.Length == 0)
            return null;

        var marksAllSummer = Array.Exists(flagged, time => Instants(time.Clock, marksEnd: true).Length == 1);
        return marksAllSummer ? HourMark.First : HourMark.Second;
    }
}
