using CsCheck;

namespace Workbench.Tests;

public class DroughtTests
{
    private static readonly TimeSeries Lull = Hourly(Unit.Megawatt, 30, 4, 4, 12, 4, 13, 30, Gap, 7);

    [Fact]
    public void One_good_hour_breaks_only_the_unbroken_run()
    {
        Assert.Equal([At(1, 2, 12), At(4, 1, 6), At(8, 1, 3)], Droughts.Unbroken(Lull, 10).Events);
        Assert.Equal([At(1, 5, 13), At(8, 1, 3)], Droughts.MovingMean(Lull, 10).Events);
        Assert.Equal([At(1, 4, 16), At(8, 1, 3)], Droughts.SequentPeak(Lull, 10).Events);
    }

    [Fact]
    public void One_winter_is_the_worst_of_one_year_only_if_years_start_in_july()
    {
        static bool IsCalm(DateTime time) =>
            (time >= Utc(2020, 12, 20) && time < Utc(2020, 12, 25))
            || (time >= Utc(2021, 1, 10) && time < Utc(2021, 1, 14));
        var output = Of(TimeAxis.Hourly(2019, 2022), Unit.Megawatt, time => IsCalm(time) ? 0 : 30);
        var droughts = Droughts.Unbroken(output, 10);
        static IEnumerable<double?> Lengths(Droughts found) =>
            found.ReturnPeriods().Rows.Select(row => Table.Number(row[1])).OrderDescending();

        Assert.Equal([120, 96, 0, 0], Lengths(droughts));
        Assert.Equal([120, 0, 0], Lengths(droughts.InYearsFrom(month: 7)));
    }

    [Fact]
    public void The_moving_mean_finds_what_trying_every_window_finds() =>
        Gen.Int[0, 30]
            .Array[1, 40]
            .Sample(
                values =>
                {
                    var (taken, expected) = (new bool[values.Length], new List<Drought>());
                    for (var length = values.Length; length > 0; length--)
                    {
                        foreach (
                            var (first, deficit) in Enumerable
                                .Range(0, values.Length - length + 1)
                                .Select(first => (first, values.Skip(first).Take(length).Sum(value => 10 - value)))
                                .OrderByDescending(window => (window.Item2, window.first))
                        )
                        {
                            if (deficit > 0 && !taken.AsSpan(first, length).Contains(true))
                            {
                                taken.AsSpan(first, length).Fill(true);
                                expected.Add(At(first, length, deficit));
                            }
                        }
                    }

                    Assert.Equal(
                        expected.OrderBy(drought => drought.Start),
                        Droughts
                            .MovingMean(Hourly(Unit.Megawatt, [.. values.Select(value => (double)value)]), 10)
                            .Events
                    );
                },
                seed: "0000000000a1",
                iter: 500
            );

    [Fact]
    public void Return_periods_rank_the_years_and_new_year_cuts_nothing()
    {
        var series = Of(TimeAxis.Hourly(2019, 2021), Unit.CapacityFactor, time =>
            (time >= Utc(2019, 12, 31, 20) && time < Utc(2020, 1, 1, 6)) || time == Utc(2021, 6) ? 0 : 1
        );
        Assert.Equal(
            [
                [4.0, 10.0, 5.0],
                [2.0, 1.0, 0.5],
                [4 / 3.0, 0.0, 0.0],
            ],
            Droughts.SequentPeak(series, 0.5).ReturnPeriods().Rows
        );
        Refused(() => Droughts.Unbroken(series, 5), "0.05");
    }

    private static Drought At(int hour, double hours, double deficit) => new(Utc(2021).AddHours(hour), hours, deficit);
}
