using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Workbench;

/// <summary>The border of a country or zone, in degrees of latitude and longitude.</summary>
public sealed class Outline
{
    private readonly IndexedPointInAreaLocator _locator;

    internal Outline(string name, Geometry shape, Provenance provenance)
    {
        Name = name;
        Shape = shape;
        Provenance = provenance;
        _locator = new(shape);
    }

    /// <summary>What the outline encloses.</summary>
    public string Name { get; }

    /// <summary>The sources behind the border.</summary>
    public Provenance Provenance { get; }

    internal Geometry Shape { get; }

    internal IEnumerable<Polygon> Polygons => PolygonExtracter.GetPolygons(Shape).Cast<Polygon>();

    /// <summary>A rectangle of latitudes and longitudes.</summary>
    public static Outline Box(string name, double south, double west, double north, double east)
    {
        Require.Between(south, -90, 90);
        Require.Between(north, south, 90);
        Require.Between(west, -180, 180);
        Require.Between(east, west, 180);
        var rectangle = GeometryFactory.Default.ToGeometry(new Envelope(west, east, south, north));
        return new(name, rectangle, Provenance.None);
    }

    /// <summary>The smallest rectangle that holds some sites.</summary>
    public static Outline Around(string name, SiteSet sites) =>
        Box(name, sites.Latitudes[0], sites.Longitudes[0], sites.Latitudes[^1], sites.Longitudes[^1]);

    /// <summary>Whether a place lies inside or on the border.</summary>
    public bool Contains(double latitude, double longitude) =>
        _locator.Locate(new(longitude, latitude)) != Location.Exterior;

    /// <summary>Places drawn at random inside the border, evenly by latitude and longitude.</summary>
    public IReadOnlyList<Site> RandomSites(int count, int seed)
    {
        Require.NotNegative(count);
        var box = Shape.EnvelopeInternal;
        var random = new Rng(seed);
        var sites = new List<Site>();
        while (sites.Count < count)
        {
            var latitude = random.Uniform(box.MinY, box.MaxY);
            var longitude = random.Uniform(box.MinX, box.MaxX);
            var site = Site.At(latitude, longitude);
            if (Contains(site.Latitude, site.Longitude))
                sites.Add(site);
        }

        return sites;
    }

    /// <inheritdoc/>
    public override string ToString() => $"Outline of {Name}";

    internal Outline CutTo(Outline border) =>
        new(
            Name,
            OverlayNGRobust.Overlay(Shape, border.Shape, SpatialFunction.Intersection),
            Provenance.Of(Provenance, border.Provenance)
        );

    /// <summary>Zero inside, and outside the distance to the point of the border that is nearest in degrees.</summary>
    internal double KilometresTo(Site place)
    {
        if (Contains(place.Latitude, place.Longitude))
            return 0;

        // The shorter way may lead over the date line.
        var turns = Math.Round((Shape.EnvelopeInternal.Centre.X - place.Longitude) / 360);
        var nearest = DistanceOp.NearestPoints(Shape, new Point(place.Longitude + 360 * turns, place.Latitude))[0];
        return place.KilometresTo(latitude: nearest.Y, longitude: nearest.X);
    }
}
