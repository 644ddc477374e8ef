namespace Workbench;

/// <summary>
/// What the stored values of a grid's variable stand for: instants, means or sums, and over what time.
/// </summary>
/// <param name="Stamp">What a stamp is to its value.</param>
/// <param name="Step">
/// The time that a value stands for. It is shorter than the stamps' step if hours were left out.
/// </param>
/// <param name="Unit">Turns a value into the workbench's unit.</param>
internal sealed record GridMeaning(Stamp Stamp, TimeSpan Step, StoredUnit Unit)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public bool IsRunningSum { get; private init; }

    /// <summary>Something that the file leaves open and that matters enough to tell the user unasked.</summary>
    public string? Notice { get; private init; }

    /// <summary>From the options, else from the file's metadata, else from its names and from the values.</summary>
    /// <param name="grid">The stored values.</param>
    /// <param name="options">The user's settings.</param>
    /// <param name="placesWithValues">Gives the places that are not empty.</param>
    public static GridMeaning Of(StoredGrid grid, ReadOptions options, Func<int[]> placesWithValues)
    {
        var unit = CommonUnit(grid, options);
        var step = grid.Stamps.Step;
        if (options.RunningSum == true)
            return RunningSum(grid, options, unit);
        if (unit is { IsEnergy: true, Unit: Workbench.Unit.WattsPerSquareMetre })
        {
            var toWattHours = unit.Factor * options.Scale;
            return RadiantEnergy(
                grid,
                options,
                unit,
                new(() => RunningSums.Weigh(grid, placesWithValues(), toWattHours))
            );
        }

        Require.That(
            !unit.IsEnergy || step == TimeAxis.Hour || options.Unit is not null,
            $"{grid.First.Place} holds {grid.First.Unit} every {Names.Duration(step)}, and does not say over what "
                + $"time. If each value covers its whole step, set Unit = \"{grid.First.Unit}\"."
        );
        var stamp = options.Stamp ?? grid.First.Stamp ?? UsualStamp(grid, unit);
        var isHoursMean = grid.First.Name is "avg_sdswrf" or "msdwswrf" && stamp == Stamp.End && step > TimeAxis.Hour;
        return isHoursMean ? SingleHours(grid, stamp, unit) : new(stamp, step, unit);
    }

    public override string ToString() =>
        IsRunningSum ? "The values are sums since 00:00 UTC, and are differenced." : Assumptions.About(Stamp, Step);

    private static StoredUnit CommonUnit(StoredGrid grid, ReadOptions options)
    {
        StoredUnit UnitOf(GridField field) => StoredUnit.Of(options.Unit ?? field.Unit, field.Place);
        var first = grid.First;
        var unit = UnitOf(first);
        if (grid.Fields.FirstOrDefault(field => UnitOf(field) != unit) is { } odd)
            throw new WorkbenchException($"{odd.Place} is in {odd.Unit}, but {first.Place} is in {first.Unit}.");
        return unit;
    }

    private static Stamp UsualStamp(StoredGrid grid, StoredUnit unit)
    {
        var field = grid.First;
        var stamps = grid.Stamps;
        var isRadiation = unit.Unit == Workbench.Unit.WattsPerSquareMetre;
        var isMidStep = stamps.Start.Ticks % stamps.Step.Ticks == stamps.Step.Ticks / 2;
        var isEcmwfs = GridNames.IsEcmwfs(field) && stamps.Start.Minute == 0 && !field.IsOverTime;
        if (stamps.Step == Day)
        {
            if (isEcmwfs && !field.IsDailyStatistic)
                throw OneInstantADay(grid);
            if (field.Name is "avg_sdswrf" or "msdwswrf" && !field.IsDailyStatistic && !field.IsOverTime)
                return Stamp.End;
            return isMidStep ? Stamp.Middle : Stamp.Start;
        }

        if (GridNames.IsSarahs(field) && !field.IsOverTime)
            return Stamp.Instant;
        if (isMidStep && !isEcmwfs)
            return Stamp.Middle;

        // atlite averages SARAH's two instants of each hour, and keeps the stamp of the first.
        if (field.Module == "sarah" || GridNames.IsSarahs(field))
            return Stamp.Start;
        if (isRadiation)
            return Stamp.End;

        // Power and energy are those of an interval, as in any table.
        var isPower = unit.Unit is Workbench.Unit.Megawatt or Workbench.Unit.CapacityFactor;
        return field.IsOverTime || isPower ? Stamp.Start : Stamp.Instant;
    }

    private static WorkbenchException OneInstantADay(StoredGrid grid)
    {
        var start = grid.Stamps.Start;
        var ifMeans = start == start.Date ? " If you made daily means yourself, set Stamp = Stamp.Start." : "";
        return new(
            $"{grid.First.Place} holds one instant of each day, at {start:HH\\:mm} UTC, which is no daily mean. "
                + $"Download more hours of the day, or the daily statistics.{ifMeans}"
        );
    }

    private static GridMeaning RadiantEnergy(
        StoredGrid grid,
        ReadOptions options,
        StoredUnit unit,
        Lazy<RunningSums> evidence
    )
    {
        var field = grid.First;
        var step = grid.Stamps.Step;
        var stated = options.Stamp ?? field.Stamp;
        var isDailyStatistic = field.IsDailyStatistic || field.IsOverTime || stated is Stamp.Start or Stamp.Middle;
        if (step == Day && isDailyStatistic)
            return DailyStatistic(grid, stated ?? UsualStamp(grid, unit), unit);
        if (step < TimeAxis.Hour || (field.Stamp is not null && step > TimeAxis.Hour && !GridNames.IsEcmwfs(field)))
            return new(stated ?? Stamp.End, step, unit);

        var period = options.RunningSum == false ? NotRunning(evidence.Value) : evidence.Value.Period ?? ByGrid(grid);
        if (period == SumPeriod.SinceMidnight)
            return RunningSum(grid, options, unit);
        if (step == TimeAxis.Hour)
            return new(stated ?? UsualStamp(grid, unit), step, unit);
        if (period == SumPeriod.Hour)
            return SingleHours(grid, stated ?? Stamp.End, unit);

        Require.That(
            stated is not null,
            $"{field.Place} holds sums over steps of {Names.Duration(step)}, and does not say which end of its step "
                + "a stamp marks. Set Stamp to Stamp.End or Stamp.Start."
        );
        return new(stated.Value, step, unit);
    }

    private static SumPeriod NotRunning(RunningSums evidence) => evidence.ExceedsHour ? SumPeriod.Step : SumPeriod.Hour;

    // ERA5 has a quarter of a degree between its points, and ERA5-Land a tenth.
    private static SumPeriod ByGrid(StoredGrid grid)
    {
        var places = grid.First.Places;
        var spacing =
            places.Count < 2
                ? 0
                : Math.Abs(places[1].Latitude - places[0].Latitude)
                    + Math.Abs(places[1].Longitude - places[0].Longitude);
        Require.That(
            spacing > 0 && Math.Abs(Math.IEEERemainder(spacing, 0.25)) < 1e-3,
            $"{grid.First.Place} has too few hours to tell sums over one hour from sums since midnight. "
                + "Set RunningSum = true for ERA5-Land, or false for ERA5."
        );
        return SumPeriod.Hour;
    }

    private static GridMeaning RunningSum(StoredGrid grid, ReadOptions options, StoredUnit unit)
    {
        var stamps = grid.Stamps;
        var isDaily = stamps.Step == Day;
        Require.That(
            !isDaily || stamps.Start == stamps.Start.Date,
            $"{grid.First.Place} holds sums from midnight to {stamps.Start:HH\\:mm} UTC, and nothing of the rest of "
                + "each day. Download every hour, or 00:00 alone for daily totals."
        );
        var aboutDays =
            $"{grid.First.Place}: each value at 00:00 UTC is taken as the total of the day before, as in ERA5-Land. "
            + "If you summed the days yourself, set Stamp = Stamp.Start.";
        return new(options.Stamp ?? Stamp.End, stamps.Step, unit)
        {
            IsRunningSum = true,
            Notice = isDaily && options.RunningSum is null ? aboutDays : null,
        };
    }

    private static GridMeaning SingleHours(StoredGrid grid, Stamp stamp, StoredUnit unit) =>
        new(stamp, TimeAxis.Hour, unit)
        {
            Notice =
                $"{grid.First.Place} has one hour's radiation every {Names.Duration(grid.Stamps.Step)}. "
                + "The hours between are missing; download every hour to have them.",
        };

    // A day's statistic of hourly sums is their total, or their mean. No day's mean hour reaches 600 Wh/m², and only
    // in a polar winter does no day's total.
    private static GridMeaning DailyStatistic(StoredGrid grid, Stamp stamp, StoredUnit unit)
    {
        const double BrightestMeanHour = 600;
        const double BrightDay = 150;
        const int SampledDays = 400;
        var days = grid.Stamps.Slice(0, Math.Min(grid.Stamps.Count, SampledDays));
        var places = grid.First.Places;
        var sampled = Enumerable.Range(0, 9).Select(i => (int)((long)i * (places.Count - 1) / 8)).Distinct().ToArray();
        var values = grid.Read(days, sampled).ByPlace.SelectMany(series => series).Where(double.IsFinite);
        var most = unit.Factor * values.DefaultIfEmpty().Max();
        if (most > BrightestMeanHour)
            return new(stamp, Day, unit);

        // As totals, the days would be darker than any sky if the sun is well up on them.
        var limit = new SunLimit(days).At(places[0].Latitude, places[0].Longitude, lift: 0);
        var brightest = Enumerable.Range(0, days.Count).Max(limit);
        var areMeans = most > 0 && most <= brightest;
        Require.That(
            !areMeans || brightest > BrightDay || days.Count >= 28,
            $"{grid.First.Place} has too few and too dark days to tell daily totals from daily means of hourly sums. "
                + "Download a month or more."
        );
        return new(stamp, Day, areMeans ? unit with { IsEnergy = false } : unit);
    }
}
