namespace Workbench.Tests;

public class CountryTests
{
    [Theory]
    [InlineData("PT", "PT")]
    [InlineData("portugal", "PT")]
    [InlineData("uk", "GB")]
    [InlineData("great-britain", "GB")]
    [InlineData("de", "DE")]
    [InlineData("Germany", "germany")]
    public void A_country_opens_by_its_code_and_by_a_name_that_is_free(string given, string name) =>
        Assert.Equal(name, Catalog.Open(given, DataKind.Demo).Name);

    [Fact]
    public void Another_country_is_refused_with_the_list() => Refused(() => Catalog.Open("SK"), "PT", "hungary");

    [Fact]
    public void A_country_fetches_its_own_output_and_the_weather_of_its_neighbours()
    {
        var files = Catalog.FilesOf("PT").Select(file => file.Name).ToList();
        Assert.Equal(["ES", "FR", "PT"], files.Where(file => file.Contains("-NUTS")).Select(file => file[..2]).Order());
        Assert.All(files.Where(file => file.Contains("_gen")), file => Assert.Contains("PT_", file));
        Assert.Equal(files.Count, Catalog.DatasetsOf("PT").Sum(dataset => dataset.Files.Count));
    }

    [SkippableFact]
    public void Every_country_has_weather_at_home_and_two_years_of_each_series()
    {
        Assert.Equal(18, Catalog.Countries.Count);
        foreach (var country in Country.All)
        {
            var area = Machine.Sample(country.Code);
            Assert.Equal(country.Regions.Keys, area.HomeWeather.Sites.Select(site => site.Name));
            Assert.Equal(country.HasPv, area.Has("pv"));
            Assert.All(area.SeriesNames.Where(name => !name.StartsWith("pecd", StringComparison.Ordinal)), name =>
                Assert.InRange(area.Weather.YearsWith(area.Series(name), 0.9).Length, 2, 4)
            );
            Assert.InRange(area.Load.Mean() / country.Demo[0], 0.8, 1.25);
        }
    }

    [SkippableFact]
    public void An_outline_leaves_out_what_lies_overseas() =>
        Assert.All(Machine.Sample("FR").Outline!.RandomSites(300, seed: 0), site =>
            Assert.InRange(site.Latitude, 41, 52)
        );

    [SkippableFact]
    public void A_series_from_the_cache_is_the_one_that_was_parsed()
    {
        var first = Machine.Sample("EE").Series("wind");
        var again = Machine.Sample("EE").Series("wind");
        Assert.Equal(first.Values, again.Values);
        Assert.Equal((first.Axis, first.Unit, $"{first.Provenance}"), (again.Axis, again.Unit, $"{again.Provenance}"));
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(Storage.Cache, "parsed"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Spread_places_lie_inside_and_apart()
    {
        var box = Outline.Box("", 45, 10, 48, 16);
        var places = SpreadSites.Over(box, 12);
        Assert.Equal(12, places.Count);
        Assert.All(box.RandomSites(200, seed: 5), point =>
            Assert.InRange(places.Min(place => place.KilometresTo(point.Latitude, point.Longitude)), 0, 100)
        );
    }

    [Fact]
    public void Bulgaria_keeps_the_orthodox_easter()
    {
        var calendar = new LocalCalendar("Europe/Sofia", "BG");
        Assert.True(calendar.IsHoliday(new(2016, 4, 29)) && calendar.IsHoliday(new(2018, 4, 9)));
        Assert.False(calendar.IsHoliday(new(2016, 3, 28)));
    }
}
