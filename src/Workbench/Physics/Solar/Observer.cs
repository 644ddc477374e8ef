namespace Workbench;

/// <summary>The part of the Solar Position Algorithm that depends on the place alone.</summary>
/// <remarks>
/// Its parallax correction, equations 33 to 40, is here the difference of two vectors, which needs no trigonometry for
/// each hour.
/// </remarks>
internal sealed class Observer
{
    private const double EquatorialRadius = 6_378_140;
    private const double PolarOverEquatorialRadius = 0.99664719;

    private readonly double _sinLatitude;
    private readonly double _cosLatitude;
    private readonly double _sinLongitude;
    private readonly double _cosLongitude;

    // Both in Earth radii.
    private readonly double _fromAxis;
    private readonly double _fromEquator;

    public Observer(double latitude, double longitude, double altitude = 0)
    {
        (_sinLatitude, _cosLatitude) = double.SinCosPi(latitude / 180);
        (_sinLongitude, _cosLongitude) = double.SinCosPi(longitude / 180);

        var reducedLatitude = Math.Atan2(PolarOverEquatorialRadius * _sinLatitude, _cosLatitude);
        var (sinReduced, cosReduced) = Math.SinCos(reducedLatitude);
        var height = altitude / EquatorialRadius;
        _fromAxis = cosReduced + height * _cosLatitude;
        _fromEquator = PolarOverEquatorialRadius * sinReduced + height * _sinLatitude;
    }

    /// <summary>The direction of the sun, without refraction.</summary>
    public Direction Towards(in SunInSpace sun)
    {
        var outward = sun.X * _cosLongitude + sun.Y * _sinLongitude - _fromAxis;
        var east = sun.Y * _cosLongitude - sun.X * _sinLongitude;
        var alongAxis = sun.Z - _fromEquator;
        var scale = 1 / Math.Sqrt(outward * outward + east * east + alongAxis * alongAxis);
        return new(
            East: scale * east,
            North: scale * (alongAxis * _cosLatitude - outward * _sinLatitude),
            Up: scale * (outward * _cosLatitude + alongAxis * _sinLatitude)
        );
    }
}
