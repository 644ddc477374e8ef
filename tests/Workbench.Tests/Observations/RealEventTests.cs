namespace Workbench.Tests;

/// <summary>Cleaning leaves what may be real, and invents nothing.</summary>
public class RealEventTests
{
    public static IEnumerable<object[]> Events =>
        RealEvents.All.SelectMany(
            happening => happening.Value.Series,
            (happening, name) => new object[] { happening.Key, name }
        );

    [SkippableTheory]
    [MemberData(nameof(Events))]
    public void A_real_event_keeps_its_energy(string happening, string name)
    {
        var country = Machine.Sample(name == "pv" ? "CZ" : "PL");
        Assert.InRange(RealEvents.All[happening].Make(country, name, new(1)).Harm(), 0, 0.02);
    }

    [SkippableTheory]
    [InlineData("hungary")]
    [InlineData("HU")]
    public void Hungarys_calm_of_december_2015_stays_as_reported(string name)
    {
        var hungary = Machine.Sample(name);
        var reported = hungary.Series("wind");
        var cleaned = hungary.Check().Clean();

        TimeSeries InCalm(TimeSeries wind) => wind.Between(Utc(2015, 12, 20), Utc(2016));
        Assert.Equal(InCalm(reported).Values, InCalm(cleaned.Series("wind")).Values);
        Assert.InRange(cleaned.Series("wind").Quantile(1), 0, 340);
        Assert.Contains(cleaned.Notes, note => note.Contains("may be real"));
    }

    [SkippableFact]
    public void No_cleaned_value_passes_the_highest_reported_one()
    {
        foreach (var check in Machine.Sample("CH").Check().Checks)
            Assert.InRange(check.Mended().Quantile(1), 0, check.Series.Quantile(1));
    }

    [SkippableFact]
    public void Pv_that_grows_tenfold_keeps_its_energy()
    {
        var czechia = Machine.Sample("CZ");
        var pv = czechia.Series("pv");
        double Growth(DateTime time) => Math.Pow(10, (time - pv.Axis.Start) / (pv.Axis.End - pv.Axis.Start));
        var grown = TimeSeries.Of("pv", pv.Axis, pv.Unit, time => pv[time] * Growth(time));

        Assert.Equal(1, grown.CheckAgainst(czechia.Weather).Mended().Mean() / grown.Mean(), 0.02);
    }

    [Fact]
    public void A_month_that_the_neighbour_had_too_is_left()
    {
        var weather = Demo.Weather.InYearRange(2019, 2020);
        var calm = new Fault(FaultKind.LevelShift, Utc(2019, 9), Utc(2019, 10, 10), 0.3);
        var wind = Demo.Series("wind").InYearRange(2019, 2020).With(calm);
        Assert.Null(Assert.Single(wind.CheckAgainst(weather).Faults).Doubt);

        // A witness is asked after its own cleaning, so its calm must be one that it keeps.
        var gradual = TimeSeries.Of("wind", wind.Axis, wind.Unit, time =>
            Demo.Series("wind")[time] * (1 - 0.8 * Math.Exp(-Math.Pow((time - Utc(2019, 9, 20)).TotalDays / 22, 2)))
        );
        var witness = new Witness("Next door", gradual.CheckAgainst(weather));
        var withWitness = wind.CheckAgainst(new Evidence(weather) { Neighbours = [witness] });
        Assert.Equal("Next door had it too", Assert.Single(withWitness.Faults).Doubt);
    }
}
