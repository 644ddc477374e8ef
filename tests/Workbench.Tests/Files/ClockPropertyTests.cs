using NodaTime;
using static System.FormattableString;

namespace Workbench.Tests;

/// <summary>Known series, written in random ways across both clock changes, come back exactly or are refused.</summary>
public class ClockPropertyTests
{
    private const int Trials = 60;

    private static readonly string[] ZoneNames =
    [
        "Europe/Berlin",
        "Europe/London",
        "Europe/Helsinki",
        "America/Chicago",
        "America/Los_Angeles",
        "Australia/Adelaide",
        "Asia/Tokyo",
    ];

    public static TheoryData<ClockLayout> Layouts => [.. Enum.GetValues<ClockLayout>()];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_known_series_comes_back_exactly_or_is_refused(ClockLayout layout)
    {
        var random = new Random(Seed: 1 + (int)layout);
        for (var number = 0; number < Trials; number++)
        {
            var trial = Trial.Draw(random, layout);
            var path = Machine.Write("load.csv", trial.Text());
            var stamp = trial.Clock.NeedsStamp ? Stamp.End : (Stamp?)null;

            // Told the zone, the reader has no reason to refuse.
            var complete = new ReadOptions { TimeZone = trial.Clock.Zone.Id, Stamp = stamp };
            var error = Record.Exception(() => trial.AssertRead(path, complete));
            Assert.True(error is null, $"{trial}: {error?.Message}");

            error = Record.Exception(() => trial.AssertRead(path, complete with { TimeZone = null }));
            Assert.True(error is null or WorkbenchException, $"{trial}, without a zone: {error?.Message}");
        }
    }

    private sealed record Row(Instant Start, Duration Length, double Megawatts);

    private sealed record Trial(WrittenClock Clock, List<Row> Rows, bool AsEnergy, bool NewestFirst)
    {
        public static Trial Draw(Random random, ClockLayout layout)
        {
            T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

            var zone = DateTimeZoneProviders.Tzdb[Any(ZoneNames)];
            var season = zone.GetZoneInterval(Instant.FromUtc(random.Next(2010, 2025), Any(2, 8), 1, 0, 0));
            var change = season.HasEnd ? season.End.InZone(zone).Date : new LocalDate(2021, 3, 28);
            var minutes = layout == ClockLayout.HoursOfTheClock ? 60 : Any(15, 30, 60);
            var isNumbered = layout is ClockLayout.CountedPeriods or ClockLayout.HoursOfTheClock;
            var laterMinutes = isNumbered ? minutes : Any(minutes, minutes, 15, 30, 60);

            // Some files hold both changes of a year.
            var first = change.PlusDays(-random.Next(1, 3));
            var days = minutes == 60 && laterMinutes == 60 && random.Next(12) == 0 ? 250 : 4;
            var switchAt = zone.AtStartOfDay(first.PlusDays(random.Next(1, 4))).ToInstant();
            var end = zone.AtStartOfDay(first.PlusDays(days)).ToInstant();
            var rows = new List<Row>();
            for (var start = zone.AtStartOfDay(first).ToInstant(); start < end; start += rows[^1].Length)
            {
                rows.Add(
                    new(
                        start,
                        Duration.FromMinutes(start < switchAt ? minutes : laterMinutes),
                        4 * random.Next(1000, 9000)
                    )
                );
            }

            var clock = new WrittenClock(zone, layout, MarksEnds: Any(true, false), EndsByOldClock: Any(true, false));
            return new(clock, rows, AsEnergy: Any(true, false), NewestFirst: Any(true, false, false));
        }

        public string Text()
        {
            double Stored(Row row) => AsEnergy ? row.Megawatts * row.Length.TotalHours : row.Megawatts;
            var lines = Rows.Select(row => Invariant($"{Clock.Cells(row.Start, row.Length)};{Stored(row)}"));
            var header = $"{Clock.Header};Load [{(AsEnergy ? "MWh" : "MW")}]";
            return string.Join('\n', [header, .. NewestFirst ? lines.Reverse() : lines]);
        }

        public void AssertRead(string path, ReadOptions options)
        {
            var step = Rows.Min(row => row.Length);
            var expected = Rows.SelectMany(row => Enumerable.Repeat(row.Megawatts, (int)(row.Length / step))).ToList();
            var series = DataFile.ReadSeries(path, "Load", options);
            Assert.Equal(new TimeAxis(Rows[0].Start.ToDateTimeUtc(), step.ToTimeSpan(), expected.Count), series.Axis);
            Assert.Equal(expected, series.Values);
        }

        public override string ToString() =>
            $"{Clock} from {Rows[0].Start}, {Rows[0].Length} then {Rows[^1].Length}, newest first: {NewestFirst}";
    }
}
