using static Workbench.Tests.Downloads;
using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>What stored radiation stands for, and whether the sun can have given it.</summary>
public class RadiationTests
{
    private static readonly int[][] HoursDownloaded =
    [
        [.. Enumerable.Range(0, 24)],
        [0, 3, 6, 9, 12, 15, 18, 21],
        [0, 6, 12, 18],
        [.. Enumerable.Range(6, 13)],
        [9, 10, 11, 12],
        [0, 12],
        [5, 7, 8, 20],
        [0],
        [12],
    ];

    [Fact]
    public void Hourly_and_running_sums_are_told_apart_in_any_season_place_and_choice_of_hours()
    {
        var random = new Random(Seed: 7);
        var refused = 0;
        const int Trials = 500;
        for (var trial = 0; trial < Trials; trial++)
        {
            var site = Site.At(random.Next(-60, 70), random.Next(-179, 180));
            var axis = new TimeAxis(Utc(2021).AddDays(random.Next(340)), TimeAxis.Hour, 24 * random.Next(2, 15));
            var truth = Sunshine(axis, site, random);
            var hours = HoursDownloaded[random.Next(HoursDownloaded.Length)];
            var isRunning = random.Next(2) == 0;
            var subject =
                $"Trial {trial} at {site.Name}, {axis}, hours {string.Join(' ', hours)}, running: {isRunning}";
            var field = Stored(truth, site, hours, isRunning);
            if (Record.Exception(() => AssertRead(field, new(), truth, subject)) is not { } error)
                continue;

            // A refusal either says what to set, which then works, or is of a file that holds no whole interval.
            Assert.True(error is WorkbenchException, error.Message);
            refused++;
            if (error.Message.Contains("Set RunningSum = true for", StringComparison.Ordinal))
                error = Record.Exception(() => AssertRead(field, new() { RunningSum = isRunning }, truth, subject));
            Assert.True(
                error is null || (error is WorkbenchException && isRunning && hours is [12]),
                $"{subject}: {error?.Message}"
            );
        }

        Assert.InRange(refused, 1, Trials / 4);
    }

    [Theory]
    [InlineData(6, 1, "6 h later")]
    [InlineData(-8, 1, "8 h earlier")]
    [InlineData(0, 4, "top of the atmosphere")]
    public void Light_that_the_sun_cannot_have_given_is_refused_with_its_cause(
        int hoursLate,
        double factor,
        string cause
    )
    {
        var site = Site.At(55, 10);
        var truth = Sunshine(new(Utc(2021, 2, 10), TimeAxis.Hour, 240), site, new(Seed: 1));
        var wrong = truth.Shift(hoursLate * TimeAxis.Hour) * factor;
        Refused(() => Weather.From(SiteSet.Points(site), [Irradiance], (_, _) => wrong), cause);
    }

    [Fact]
    public void A_download_whose_longitude_lost_its_sign_is_refused()
    {
        var text = File.ReadAllText(Sample("tmy3-layout.csv")).Replace("-80.000", "80.000");
        Refused(() => DataFile.ReadWeather(Machine.Write("tmy3.csv", text)), "tmy3.csv", "at night", "longitude");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Advice_on_sums_in_a_table_leads_to_the_right_values(bool isRunning)
    {
        var site = Site.At(53, -113);
        var truth = Sunshine(new(Utc(2021, 12, 1), TimeAxis.Hour, 72), site, new(Seed: 1));
        var field = Stored(truth, site, HoursDownloaded[0], isRunning);
        var joules = field.Read(0, 72, [0])[0];
        var rows = field.Times.Zip(joules, (time, sum) => (FormattableString)$"{time:s}Z,{sum}");
        var path = Machine.Write("sums.csv", Lines("time,ssrd [J/m2]", rows));

        var mistaken = new ReadOptions { Stamp = Stamp.End, RunningSum = isRunning ? null : true };
        Refused(() => DataFile.ReadSeries(path, options: mistaken), $"RunningSum = {(isRunning ? "true" : "false")}");
        Close(truth.Values, DataFile.ReadSeries(path, options: mistaken with { RunningSum = isRunning }).Values, 1e-6);
    }

    [SkippableFact]
    public void Every_third_hour_of_forty_real_years_is_read_as_those_hours()
    {
        Machine.Sample("berlin");
        var path = FileStore.Default.PathOf(Dataset.Named("berlin-era5").Matching("ssrd.nc").Single());
        var whole = ((GridFile)FileFormats.Open(path, new())).Fields.Single();
        var joules = whole.Read(0, whole.Times.Length, [0])[0];
        var kept = Enumerable.Range(0, joules.Length).Where(step => whole.Times[step].Hour % 3 == 0).ToList();
        var site = Site.At(whole.Places[0].Latitude, whole.Places[0].Longitude);
        var thinned = Field(site, [.. kept.Select(step => whole.Times[step])], [.. kept.Select(step => joules[step])]);

        var noon = Utc(2000, 6, 1, 11);
        var read = GridFile.Series([thinned], "ssrd", new());
        Close([DataFile.ReadSeries(path)[noon], Gap], [read[noon], read[noon.AddHours(1)]]);
    }

    [Fact]
    public void A_single_spike_in_a_year_is_told_and_kept()
    {
        var site = Site.At(50, 10);
        var truth = Sunshine(TimeAxis.Hourly(2021, 2021), site, new(Seed: 1));
        var spiked = truth.With([500, .. truth.Values.Skip(1)]);
        Assert.Contains(
            "single spikes",
            Heard.During(() => Weather.From(SiteSet.Points(site), [Irradiance], (_, _) => spiked))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(24)]
    public void A_daily_statistic_may_be_the_mean_or_the_total_of_the_hours(int hours)
    {
        var site = Site.At(50, 10);
        DateTime[] days = [Utc(2021, 6, 1), Utc(2021, 6, 2)];
        var field = Field(site, days, [3600 * 250 * hours, 3600 * 100 * hours]) with { IsDailyStatistic = true };
        var read = GridFile.Series([field], "ssrd", new());
        Assert.Equal(days[0], read.Axis.Start);
        Close([250, 100], read.Values);
    }

    private static void AssertRead(GridField field, ReadOptions options, TimeSeries truth, string subject)
    {
        var read = GridWeather.Create(GridWeather.Recognise([field], options), Provenance.None).Mean(Irradiance);
        for (var step = 0; step < read.Axis.Count; step++)
        {
            var expected = truth.On(truth.Axis.Between(read.Axis[step], read.Axis[step + 1])).Mean();
            Assert.False(Math.Abs(read[step] - expected) > 5, $"{subject}: {read[step]} for {expected}");
        }
    }

    // From the solar chain's own position of the sun, under a sky that changes from day to day.
    private static TimeSeries Sunshine(TimeAxis axis, Site site, Random random)
    {
        var clearness = Enumerable.Range(0, 367).Select(_ => 0.15 + 0.6 * random.NextDouble()).ToList();
        double Height(DateTime time) => Math.Max(0, double.CosPi(Sun.Position(time, site).Zenith / 180));
        return Of(axis, Unit.WattsPerSquareMetre, start =>
            1361 * clearness[start.DayOfYear] * Height(start.AddMinutes(30))
        );
    }

    private static GridField Stored(TimeSeries truth, Site site, int[] hours, bool isRunning)
    {
        var stamps = new List<DateTime>();
        var joules = new List<double>();
        var sum = 0.0;
        for (var step = 0; step < truth.Axis.Count; step++)
        {
            var goesOn = isRunning && truth.Axis[step].Hour > 0;
            sum = (goesOn ? sum : 0) + 3600 * truth[step];
            if (!hours.Contains(truth.Axis[step + 1].Hour))
                continue;
            stamps.Add(truth.Axis[step + 1]);
            joules.Add(sum);
        }

        return Field(site, [.. stamps], [.. joules]);
    }

    private static GridField Field(Site site, DateTime[] stamps, double[] joules)
    {
        var places = new GridPlaces([site.Latitude], [site.Longitude], crossed: true);
        return new("a.nc", "ssrd", "J m**-2", stamps, places, (first, count, _) => [joules[first..(first + count)]]);
    }
}
