namespace Workbench.Tests;

/// <summary>The built-in areas against their countries' statistics.</summary>
public class SampleAreaTests
{
    private const double MegawattHoursInTerawattHour = 1e6;

    [SkippableFact]
    public void Berlins_output_is_germanys_without_austrias()
    {
        // Germany's operators reported about 77 TWh of wind for 2016, and Austria's another 5.
        var wind = Machine.Sample("berlin").Series("wind").InYears(2016);
        Assert.InRange(wind.Energy() / MegawattHoursInTerawattHour, 76, 79);
    }

    [SkippableTheory]
    [InlineData(2019, 0.5428)]
    [InlineData(2020, 0.5947)]
    public void Spains_storage_gives_back_the_published_share_of_its_pumping(int year, double published)
    {
        var spain = Machine.Sample("spain");
        var pumping = spain.Series("national/storage pumping").InYears(year);
        var generation = spain.Series("national/storage").InYears(year);

        Assert.InRange(pumping.Quantile(0), 0, double.MaxValue);
        Assert.Equal(published, generation.Energy() / pumping.Energy(), 0.005);
    }

    [SkippableFact]
    public void Germanys_outline_holds_its_cities_and_not_its_neighbours()
    {
        var outline = Machine.Sample("germany").Outline!;
        Assert.True(outline.Contains(latitude: 48.14, longitude: 11.58));
        Assert.False(outline.Contains(latitude: 50.08, longitude: 14.42));
    }

    [Fact]
    public void An_outline_is_picked_from_a_file_by_a_property()
    {
        var path = Machine.Write(
            "regions.geojson",
            """
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "properties": { "id": "west" },
                "geometry": { "type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]] } },
              { "type": "Feature", "properties": { "id": "east" },
                "geometry": { "type": "Polygon", "coordinates": [[[1, 0], [2, 0], [2, 1], [1, 1], [1, 0]]] } } ] }
            """
        );
        var area = $$"""
            { "version": 1, "name": "half", "timeZone": "UTC",
              "outline": { "file": "regions.geojson", "read": { "where": { "id": "east" } } } }
            """;
        var areaPath = Path.Combine(Path.GetDirectoryName(path)!, "half.json");
        File.WriteAllText(areaPath, area);

        var outline = Catalog.Open(areaPath).Outline!;

        Assert.Equal((false, true), (outline.Contains(0.5, 0.5), outline.Contains(0.5, 1.5)));
        File.WriteAllText(areaPath, area.Replace("east", "north"));
        Refused(() => Catalog.Open(areaPath).Outline, "'north'", "west");
    }
}
