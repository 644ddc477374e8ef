namespace Workbench.Tests;

/// <summary>The checks and the estimate of capacity on real series.</summary>
public class CountryCheckTests
{
    [SkippableFact]
    public void Belgiums_wind_is_found_on_a_seventh_of_its_level_and_loses_hardly_an_hour()
    {
        var belgium = Machine.Sample("BE");
        var found = belgium.Check();
        var shifts = found["wind"].Faults.Where(fault => fault.Kind == FaultKind.LevelShift).ToList();
        Assert.Equal([Utc(2016), Utc(2016, 4), Utc(2016, 12)], shifts.Select(shift => shift.From.AddHours(12).Date));
        Assert.All(shifts, shift => Assert.InRange(shift.Size, 0.1, 0.2));

        var cleaned = found.Clean();
        Assert.InRange(cleaned.Wind.Coverage / belgium.Series("wind").Coverage, 0.99, 1);
        Assert.Contains(cleaned.Notes, note => note.Contains("scaled to the usual level"));
        Assert.DoesNotContain(cleaned.Check()["wind"].Faults, fault => fault.Kind == FaultKind.LevelShift);
    }

    [SkippableTheory]
    [InlineData("wind", FaultKind.LevelShift)]
    [InlineData("wind", FaultKind.Stuck)]
    [InlineData("pv", FaultKind.ClockShift)]
    [InlineData("pv", FaultKind.NightOutput)]
    [InlineData("load", FaultKind.ClockShift)]
    [InlineData("load", FaultKind.Spike)]
    public void A_fault_that_is_put_into_a_real_series_is_the_only_one_found(string name, FaultKind kind)
    {
        var country = Machine.Sample(name == "pv" ? "CZ" : "PL");
        var series = country.Series(name);
        var planted = PlantedFaults.Draw(kind, series, new(1));

        var check = series.With(planted).CheckAgainst(country.Weather, country.Calendar);

        Assert.True(Assert.Single(check.Faults).HasDatesOf(planted), $"{planted} became {check.Faults[0]}");
    }

    [SkippableTheory]
    [InlineData("wind")]
    [InlineData("pv")]
    public void The_estimate_has_the_shape_of_germanys_capacity_and_nearly_its_height(string name)
    {
        var germany = Machine.Sample("germany");
        var estimate = germany.Series(name).EstimateCapacity(germany.Weather);

        var ratios = Enumerable
            .Range(2019, 4)
            .Select(year => estimate.At(Utc(year)) / germany.Capacity(name).At(Utc(year)))
            .ToList();
        Assert.InRange(ratios.Average(), 0.8, 1.2);
        Assert.InRange(ratios.Max() / ratios.Min(), 1, 1.08);
    }
}
