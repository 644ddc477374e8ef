using CsCheck;

namespace Workbench.Tests;

public class DunkelflauteTests
{
    private static readonly TimeAxis TwoYears = TimeAxis.Hourly(2020, 2021);

    [Fact]
    public void Every_source_must_be_low_and_a_missing_hour_never_counts()
    {
        var pv = Hourly(Unit.CapacityFactor, 0, 0, 0, 0, 0.05, 0, 0, 0);
        var wind = Hourly(Unit.CapacityFactor, 0, 0.04, Gap, 0, 0, 0, 0, 0);
        var offshore = Hourly(Unit.CapacityFactor, 0, 0, 0, 0, 0, 0, 0.5, 0);
        Assert.Equal(
            [new(Utc(2021), 2), new(Utc(2021, hour: 3), 1), new(Utc(2021, hour: 5), 3)],
            new Dunkelflaute(pv, wind).Events(0.05)
        );
        Assert.Equal([2, 1, 1, 1], new Dunkelflaute(pv, wind, offshore).Events(0.05).Select(spell => spell.Hours));
        Refused(() => new Dunkelflaute(pv, wind).Events(5), "threshold", "is 5");
        Refused(() => new Dunkelflaute(pv, wind).Hours(0.05), "No year");
    }

    [Fact]
    public void Shares_of_hours_and_of_short_events_count_what_they_say()
    {
        static bool IsCalm(DateTime time) =>
            time is { Year: 2020, Month: 8 } and ({ Day: 1, Hour: < 12 } or { Day: 3 or 5, Hour: < 11 });
        var calms = new Dunkelflaute(Of(TwoYears, Unit.CapacityFactor, time => IsCalm(time) ? 0 : 0.5));

        var shortOnes = calms.ShareOfEventsUnder(hours: 12, threshold: 0.05);
        var inAugust = calms.Occurrence(0.05).InMonths(8).InYears(2020);

        Close([2 / 3.0, Gap], [shortOnes[2020, 12], shortOnes[2021, 12]]);
        Assert.Equal(34.0 / (31 * 24), inAugust.Mean(), 1e-12);
        Assert.Equal(0, calms.Occurrence(0.05).InMonths(7, 9).Mean());
    }

    [Fact]
    public void Event_lengths_and_load_classes_add_up_to_the_hours() =>
        Gen.Select(Gen.Int, Gen.Double[0, 1])
            .Sample(
                (seed, threshold) =>
                {
                    var random = new Rng(seed);
                    TimeSeries Noise() =>
                        Of(TwoYears, Unit.CapacityFactor, _ => random.Next(300) == 0 ? Gap : random.NextDouble());
                    var calm = new Dunkelflaute(Noise(), Noise());
                    var (hours, lengths, classes) = (
                        calm.Hours(threshold),
                        calm.EventsByLength(threshold),
                        calm.HoursByLoadClass(Of(TwoYears, Unit.Megawatt, time => time.Hour), threshold)
                    );
                    Assert.Equal(
                        hours.Years.Sum(year => hours[year, threshold]),
                        lengths.Years.Sum(year =>
                            lengths.X.Zip(lengths.Member(year), (length, count) => length * count).Sum()
                        )
                    );
                    Assert.All(hours.Years, year => Assert.Equal(hours[year, threshold], classes.Member(year).Sum()));
                },
                iter: 25
            );

    [Fact]
    public void The_first_class_has_the_highest_load()
    {
        var calm = new Dunkelflaute(Of(TwoYears, Unit.CapacityFactor, time => time.Hour >= 17 ? 0 : 1));
        Assert.Equal(
            [6 * 365, 365, 0, 0],
            calm.HoursByLoadClass(Of(TwoYears, Unit.Megawatt, time => time.Hour), 0.05).Member(2021)
        );
    }

    [Fact]
    public void Dates_line_up_across_leap_years_and_events_run_over_new_year()
    {
        var calm = new Dunkelflaute(
            Of(TwoYears, Unit.CapacityFactor, time =>
                (time.Month, time.Day) is (3, 1) or (2, 29) or (12, 31) || time.Date == Utc(2021) ? 0 : 1
            )
        );
        Assert.Equal(
            [0.5, 0, 1, 1, 0],
            new[] { Utc(2000), Utc(2000, 2, 28), Utc(2000, 2, 29), Utc(2000, 3, 1), Utc(2000, 3, 2) }.Select(day =>
                calm.Probability(0.05)[day]
            )
        );
        Assert.Contains(new Spell(Utc(2020, 12, 31), 48), calm.Events(0.05));
    }

    [Fact]
    public void An_ensemble_has_the_quantiles_of_its_full_years()
    {
        var series = Of(new(Utc(2001), TimeAxis.Hour, 5 * 8766), Unit.Ratio, time =>
            time.Year == 2003 && time.Month == 1 ? Gap : time.Year - 2000
        );
        var ensemble = Ensemble.Of(series, [10], (year, x) => x * year.Mean());
        Assert.Equal([2001, 2002, 2004, 2005], ensemble.Years);
        Assert.Equal((17.5, 42.5), ensemble.Interval(0.5, 10));
        Assert.Equal(30, ensemble.ToTable()["10", "Median"]);
    }
}
