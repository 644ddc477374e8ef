using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>What the weather tells about an observed series of wind, PV or load.</summary>
public static class WeatherChecks
{
    /// <summary>
    /// Quality control by a physical model: finds level shifts (changepoints), shifted clocks, copies, spikes
    /// (outliers), stuck values and other faults.
    /// </summary>
    /// <param name="series">Wind, PV or load, in steps of up to an hour. Its name or its shape says which.</param>
    /// <param name="weather">The weather of the same place.</param>
    /// <param name="calendar">For load: the local clock, without which its shifts are not looked for.</param>
    /// <param name="capacity">For output in MW: the known capacity, whose own jumps are then no fault.</param>
    public static SeriesCheck CheckAgainst(
        this TimeSeries series,
        Weather weather,
        LocalCalendar? calendar = null,
        Capacity? capacity = null
    ) => series.CheckAgainst(new Evidence(weather, calendar, capacity));

    /// <summary>The capacity that reports to a series of wind or PV output in MW, where none is known.</summary>
    /// <remarks>
    /// It is a slow curve with a break at each step of growth and each change in reporting. Its shape comes from the
    /// output over that of a physical model, and its height from the peaks, which may be off by a sixth.
    /// </remarks>
    public static Capacity EstimateCapacity(this TimeSeries output, Weather weather) =>
        output.EstimateCapacity(new Evidence(weather));

    internal static SeriesCheck CheckAgainst(this TimeSeries series, Evidence evidence) =>
        new(series, Examine(series, evidence), evidence.Weather);

    internal static Capacity EstimateCapacity(this TimeSeries output, Evidence evidence)
    {
        var found = Examine(output.Expect(Unit.Megawatt), evidence);
        Require.That(found.Kind != SeriesKind.Load, $"'{output.Name}' looks like a load, which has no capacity.");
        if (found.SureShifts.Count > 0)
        {
            Work.Notify(
                $"The capacity of '{output.Name}' follows {found.SureShifts.Count} × level shift. "
                    + "'workbench check' and CheckAgainst list them."
            );
        }
        var sources = Provenance.Of(output.Provenance, evidence.Weather.Provenance);
        return ReportingFleet.Of(found, evidence, FleetPeaks.Of(found.Kind, output.Name), sources);
    }

    /// <summary>Why a series cannot be checked, or null if it can.</summary>
    internal static string? Obstacle(TimeSeries series, Weather weather)
    {
        if (series.Unit is not (Unit.Megawatt or Unit.CapacityFactor or Unit.Ratio))
            return $"'{series.Name}' is in {series.Unit.Symbol()}, and so is no output or load.";
        if (series.Axis.Step > TimeAxis.Hour || TimeAxis.Hour.Ticks % series.Axis.Step.Ticks != 0)
            return $"'{series.Name}' has steps of {Names.Duration(series.Axis.Step)}, and the check needs hours.";

        var hours = Examination.HoursWithWeather(series, weather);
        var days = Stats.Count(hours.Data) / 24;
        if (days < Examination.FewestDays)
        {
            return $"'{series.Name}' has {days} days of values with weather, "
                + $"and the check needs {Examination.FewestDays}.";
        }
        if (hours.Quantile(0.99) <= 0)
            return $"'{series.Name}' is hardly ever above zero.";
        if ((hours.Axis.Start - weather.Axis.Start).Ticks % Math.Min(TimeAxis.Hour.Ticks, weather.Axis.Step.Ticks) != 0)
            return $"The hours of '{series.Name}' do not start when the weather's steps do. If both clocks are right, Resample it to quarter-hours.";
        if (!PhysicalParts.CanBeMade(SeriesKinds.Of(series), weather))
        {
            return $"The check of '{series.Name}' needs weather in steps of up to three hours: wind for wind output, "
                + "temperature for load, and irradiance too for PV.";
        }
        return null;
    }

    /// <summary>Tells whoever fits a model of the faults in its target, once in a run for each series.</summary>
    internal static void NotifyOfFaults(TimeSeries target, Weather weather, LocalCalendar? calendar)
    {
        var content = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(target.Data.AsSpan()), seed: target.Axis.Start.Ticks);
        var memory = RunContext.Current.Part<FaultNotices>();
        var attempt = new Attempt(content, $"{weather}", HasCalendar: calendar is not null);
        if (memory.Told.ContainsKey(content) || !memory.Tried.TryAdd(attempt, true))
            return;
        if (Obstacle(target, weather) is not null)
            return;

        var notices = NoticesOf(target.CheckAgainst(weather, calendar));
        if (notices.Count > 0 && memory.Told.TryAdd(content, true))
            notices.ForEach(Work.NotifyOnce);
    }

    private static List<string> NoticesOf(SeriesCheck check)
    {
        var learns = $"The model learns from '{check.Series.Name}'";
        var notices = check.Warnings.Select(warning => $"{learns}. {warning}").ToList();
        var isCleaned = check.Series.Provenance.Sources.Contains(SeriesCheck.CleanedMark);

        // A series that hardly follows its model may be something else, and then has no "faults".
        if (
            !isCleaned
            && check.Agreement >= Examination.LeastAgreement
            && check.SureFaults.MaxBy(fault => fault.Hours) is { } longest
        )
        {
            notices.Add(
                $"{learns} with its faults: {SeriesCheck.Count(check.SureFaults)}. The longest lasts "
                    + $"{longest.Hours:N0} h from {Names.Time(longest.From)}. CheckAgainst lists them, and Clean mends them."
            );
        }
        return notices;
    }

    private static Examination Examine(TimeSeries series, Evidence evidence) =>
        Obstacle(series, evidence.Weather) is { } obstacle
            ? throw new WorkbenchException(obstacle)
            : Examination.Of(series, SeriesKinds.Of(series), evidence);

    /// <summary>A series with the weather that it was held against. Other weather may show what this did not.</summary>
    private sealed record Attempt(ulong Series, string Weather, bool HasCalendar);

    private sealed class FaultNotices
    {
        public ConcurrentDictionary<Attempt, bool> Tried { get; } = new();

        public ConcurrentDictionary<ulong, bool> Told { get; } = new();
    }
}
