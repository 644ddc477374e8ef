using NodaTime;

namespace Workbench;

/// <summary>Holds a table's times against its other columns of times. Each of those is used, agrees, or is reported.</summary>
internal sealed class RivalTimes(RawTable table, ReadOptions options)
{
    private const int SampleRows = 2000;

    // The rest may lie across a change of the clocks or of the step.
    private const double SteadyShare = 0.45;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    // An interval may be written as ending at 00:59.
    private static readonly TimeSpan Slack = TimeSpan.FromMinutes(1);

    /// <param name="layout">The times that were found first.</param>
    /// <param name="rivals">The others.</param>
    /// <param name="mayChange">Whether a rival may take their place, as it may not if the user chose them.</param>
    public TimeLayout Weigh(TimeLayout layout, IEnumerable<TimeLayout> rivals, bool mayChange)
    {
        foreach (var rival in rivals)
            layout = Weigh(layout, rival, mayChange);

        var isOpen = layout is { Stamp: null, Numbering: null } && NumberedTimes.FirstPeriodEnds(layout, table);
        return isOpen ? layout with { Stamp = Stamp.End } : layout;
    }

    private static TimeLayout Noting(TimeLayout kept, TimeLayout other, string sentence) =>
        kept with
        {
            Unused = [.. kept.Unused.Union(other.Unused).Union(other.Columns).Except(kept.Columns)],
            Assumed = [.. kept.Assumed.Union(other.Assumed), sentence],
        };

    private TimeLayout Weigh(TimeLayout own, TimeLayout rival, bool mayChange)
    {
        var (mine, theirs) = ($"'{own.Name}'", $"'{rival.Columns[0].Name}'");
        var unused = Noting(own, rival, $"The times in {theirs} are not used.");
        if (TimeNames.IsBookkeeping(rival.Name))
            return unused;

        var pairs = new[] { options.DayFirst ?? true, options.DayFirst ?? false }.Select(order =>
            Pair(own, rival, order)
        );
        var pair = pairs.MaxBy(one => one.SteadyRows)!;
        if (pair.Lead is not { } lead || pair.Step is not { } step)
        {
            var refines = mayChange && pair.RivalRefinesDates;
            return refines ? Noting(rival, own, $"{theirs} has the times of the dates in {mine}.") : unused;
        }

        var agreeing = Noting(own, rival, $"{theirs} agrees with {mine}.");
        var isOneStep = (lead.Duration() - step).Duration() <= Slack;
        if (own.Numbering is not null)
        {
            if (lead == TimeSpan.Zero || isOneStep || !mayChange || !pair.AreOnOneClock)
                return agreeing;
            return Noting(rival, own, $"The periods in {mine} do not count from midnight, so {theirs} is used.");
        }

        if (lead == TimeSpan.Zero)
        {
            return rival.Stamp == Stamp.End && !TimeNames.SaysStart(own.Name)
                ? agreeing with
                {
                    Stamp = Stamp.End,
                }
                : agreeing;
        }

        var namesAnEdge = rival.Stamp == Stamp.End || TimeNames.SaysStart(rival.Name) || TimeNames.SaysStart(own.Name);
        if (isOneStep && namesAnEdge)
            return agreeing with { Stamp = lead > TimeSpan.Zero ? Stamp.Start : Stamp.End };

        if ((!pair.AreOnOneClock || pair.IsGivenZonesLead) && lead.Duration() < Day)
        {
            var isLocalOne = mayChange && own.Zone is null && pair.IsGivenZonesLead;
            return isLocalOne ? Noting(rival, own, $"{theirs} is {mine} in {options.TimeZone}.") : unused;
        }

        if (!mayChange || (isOneStep && (lead > TimeSpan.Zero || options.Stamp is not null)))
            return unused;

        var distance = $"{Names.Duration(lead.Duration())} {(lead > TimeSpan.Zero ? "after" : "before")}";
        var finding = $"{table.Path}: the times in {theirs} lie {distance} those in {mine}";
        Require.That(!isOneStep, $"{finding}, which may thus be ends. Set Stamp to Stamp.End or Stamp.Start.");
        return unused with
        {
            Notices =
            [
                .. own.Notices,
                $"{finding}, and are not used. To use them, set TimeColumn = \"{rival.Columns[0].Name}\".",
            ],
        };
    }

    /// <summary>Both times of the first rows, on one clock where their zones allow it.</summary>
    private TimePair Pair(TimeLayout own, TimeLayout rival, bool dayFirst)
    {
        var given = options.TimeZone is { } name ? Zones.Find(name) : null;
        var zones = new[] { own, rival }
            .Select(layout => layout.Zone is { } stated ? Zones.Find(stated) : null)
            .ToArray();
        var rows = new List<(DateTime Own, DateTime Rival)>();
        var areOnOneClock = !TimeNames.SpeaksOfZone(own.Name) && !TimeNames.SpeaksOfZone(rival.Name);
        TimeSpan? givenOffset = null;

        for (var row = 0; row < Math.Min(table.Rows, SampleRows); row++)
        {
            var (first, second) = (own.Read(row), rival.Read(row));
            if (first?.Resolve(dayFirst) is not { } mine || second?.Resolve(dayFirst) is not { } theirs)
                continue;

            var (myOffset, theirOffset) = (
                OffsetOf(first.Value, mine, zones[0]),
                OffsetOf(second.Value, theirs, zones[1])
            );
            givenOffset ??= OffsetOf(default, mine, given);
            if (myOffset is null && theirOffset is null)
            {
                rows.Add((mine, theirs));
                continue;
            }

            var apart =
                (theirOffset ?? OffsetOf(default, theirs, given)) - (myOffset ?? OffsetOf(default, mine, given));
            areOnOneClock = apart is not null;
            rows.Add((mine, theirs - (apart ?? TimeSpan.Zero)));
        }

        return new(rows, areOnOneClock, givenOffset);
    }

    private static TimeSpan? OffsetOf(WrittenTime time, DateTime clock, DateTimeZone? zone) =>
        time.Offset
        ?? ZoneAbbreviations.UsualOffset(time.Abbreviation ?? "")
        ?? zone?.AtLeniently(LocalDateTime.FromDateTime(clock)).Offset.ToTimeSpan();

    private sealed class TimePair
    {
        public TimePair(List<(DateTime Own, DateTime Rival)> rows, bool areOnOneClock, TimeSpan? givenOffset)
        {
            var commonest = rows.CountBy(row => row.Rival - row.Own).DefaultIfEmpty().MaxBy(same => same.Value);
            SteadyRows = commonest.Value;
            var (mine, theirs) = (rows.DistinctBy(row => row.Own).Count(), rows.DistinctBy(row => row.Rival).Count());
            var areEquallyFine = 2 * Math.Min(mine, theirs) > Math.Max(mine, theirs);
            Lead = areEquallyFine && SteadyRows >= SteadyShare * rows.Count ? commonest.Key : null;

            var gaps = rows.Zip(rows.Skip(1), (earlier, later) => (later.Own - earlier.Own).Duration());
            Step = gaps.Where(gap => gap > TimeSpan.Zero).GroupBy(gap => gap).MaxBy(same => same.Count())?.Key;

            AreOnOneClock = areOnOneClock;
            IsGivenZonesLead = Lead == givenOffset;
            RivalRefinesDates =
                theirs >= 2 * mine
                && rows.TrueForAll(row => row.Own == row.Own.Date && (row.Rival - row.Own).Duration() < 2 * Day);
        }

        public int SteadyRows { get; }

        /// <summary>How much later the rival's times are, if that stays the same.</summary>
        public TimeSpan? Lead { get; }

        public TimeSpan? Step { get; }

        /// <summary>Whether the lead cannot be a matter of zones.</summary>
        public bool AreOnOneClock { get; }

        /// <summary>Whether the lead is that of the user's zone over UTC.</summary>
        public bool IsGivenZonesLead { get; }

        /// <summary>Whether the first times are dates, and the rival's the times on them.</summary>
        public bool RivalRefinesDates { get; }
    }
}
