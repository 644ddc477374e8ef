namespace Workbench;

/// <summary>A unit vector in a place's own directions.</summary>
internal readonly record struct Direction(double East, double North, double Up)
{
    /// <summary>From degrees off the vertical, and degrees clockwise from north.</summary>
    public static Direction Of(double zenith, double azimuth) =>
        new(
            double.SinPi(zenith / 180) * double.SinPi(azimuth / 180),
            double.SinPi(zenith / 180) * double.CosPi(azimuth / 180),
            double.CosPi(zenith / 180)
        );

    public double Zenith => double.RadiansToDegrees(Math.Acos(Math.Clamp(Up, -1, 1)));

    public double Azimuth => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 360;

    /// <summary>The cosine of the angle between two directions.</summary>
    public double Dot(Direction other) => East * other.East + North * other.North + Up * other.Up;
}

/// <summary>The part of the Solar Position Algorithm that depends on the place alone.</summary>
/// <remarks>Its parallax correction, equations 33 to 40, is here the difference of two vectors, which needs no trigonometry for each hour.</remarks>
internal sealed class Observer
{
    private readonly double _sinLatitude,
        _cosLatitude,
        _sinLongitude,
        _cosLongitude,
        _fromAxis,
        _fromEquator;

    public Observer(double latitude, double longitude, double altitude = 0)
    {
        (_sinLatitude, _cosLatitude) = double.SinCosPi(latitude / 180);
        (_sinLongitude, _cosLongitude) = double.SinCosPi(longitude / 180);
        var (sin, cos) = Math.SinCos(Math.Atan2(0.99664719 * _sinLatitude, _cosLatitude));
        (_fromAxis, _fromEquator) = (
            cos + altitude / 6378140 * _cosLatitude,
            0.99664719 * sin + altitude / 6378140 * _sinLatitude
        );
    }

    /// <summary>The direction of the sun, without refraction.</summary>
    public Direction Towards(in SunInSpace sun)
    {
        double outward = sun.X * _cosLongitude + sun.Y * _sinLongitude - _fromAxis,
            east = sun.Y * _cosLongitude - sun.X * _sinLongitude,
            along = sun.Z - _fromEquator;
        var scale = 1 / Math.Sqrt(outward * outward + east * east + along * along);
        return new(
            scale * east,
            scale * (along * _cosLatitude - outward * _sinLatitude),
            scale * (outward * _cosLatitude + along * _sinLatitude)
        );
    }
}
