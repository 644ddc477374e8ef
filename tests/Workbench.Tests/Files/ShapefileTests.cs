using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using static Workbench.Tests.Downloads;

namespace Workbench.Tests;

public class ShapefileTests
{
    private const string European = """
        PROJCS["ETRS_1989_LAEA",GEOGCS["GCS_ETRS_1989"],PROJECTION["Lambert_Azimuthal_Equal_Area"],
        PARAMETER["False_Easting",4321000.0],PARAMETER["False_Northing",3210000.0],
        PARAMETER["Central_Meridian",10.0],PARAMETER["Latitude_Of_Origin",52.0]]
        """;

    [Fact]
    public void A_zipped_shapefile_is_an_outline()
    {
        var path = Sample("shapefile.zip");
        Assert.Equal(new Envelope(10, 11, 50, 51), DataFile.ReadOutline(path).Shape.EnvelopeInternal);
        Assert.Equal("shapefile", Inspection.Of(path, new()).Format);
        Refused(() => DataFile.ReadSeries(path), "is a shapefile", "ReadOutline");
    }

    [Fact]
    public void The_european_grid_becomes_degrees_and_features_can_be_chosen()
    {
        var path = Write(European);
        var centre = DataFile.ReadOutline(path, new() { Where = Where("NAME", "Mitte") });
        Assert.True(centre.Contains(52, 10) && !centre.Contains(50, 5));
        Assert.True(DataFile.ReadOutline(Path.GetDirectoryName(path)!).Contains(50, 5));
        Refused(() => DataFile.ReadOutline(path, new() { Where = Where("ID", "1") }), "properties are: NAME");
    }

    [Theory]
    [InlineData("""PROJCS["ETRS_1989_UTM_Zone_32N",PROJECTION["Transverse_Mercator"]]""", "'ETRS_1989_UTM_Zone_32N'")]
    [InlineData("""GEOGCS["GCS_Tokyo",PRIMEM["Greenwich",0.0],UNIT["Degree",0.01745]]""", "'GCS_Tokyo'")]
    [InlineData(null, "not degrees")]
    public void Other_coordinate_systems_are_refused_by_name(string? projection, string words) =>
        Refused(() => DataFile.ReadOutline(Write(projection)), words, "EPSG:4326");

    [Fact]
    public void Mutated_shapefiles()
    {
        DamageTests.Mutate(File.ReadAllBytes(Sample("shapefile.zip")));
        DamageTests.Mutate(
            File.ReadAllBytes(Archive.Unpack(Sample("shapefile.zip")).Single(file => file.Name == "box.shp").Path)
        );
    }

    [Fact]
    public void Mutated_attributes()
    {
        var path = Write(European);
        var table = Path.ChangeExtension(path, "dbf");
        var original = File.ReadAllBytes(table);
        for (var at = 0; at < 100; at++)
        {
            File.WriteAllBytes(table, [.. original[..at], 0xFF, .. original[(at + 1)..]]);
            Assert.True(Record.Exception(() => DataFile.ReadOutline(path)) is null or WorkbenchException, $"Byte {at}");
        }
    }

    // Squares of 20 km around the projection's centre, and around 50° N, 5° E.
    private static string Write(string? projection)
    {
        static IFeature Square(string name, double x, double y) =>
            new NetTopologySuite.Features.Feature(
                GeometryFactory.Default.ToGeometry(new(x - 1e4, x + 1e4, y - 1e4, y + 1e4)),
                new AttributesTable { { "NAME", name } }
            );

        var path = Machine.NewPath("regions.shp");
        IFeature[] squares = [Square("Mitte", 4_321_000, 3_210_000), Square("Süd", 3_962_799, 2_999_719)];
        NetTopologySuite.IO.Esri.Shapefile.WriteAllFeatures(squares, path);
        if (projection is not null)
            File.WriteAllText(Path.ChangeExtension(path, "prj"), projection);
        return path;
    }
}
