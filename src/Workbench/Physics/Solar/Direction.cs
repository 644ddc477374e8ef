namespace Workbench;

/// <summary>A unit vector in a place's own directions.</summary>
internal readonly record struct Direction(double East, double North, double Up)
{
    /// <summary>From degrees off the vertical, and degrees clockwise from north.</summary>
    public static Direction Of(double zenith, double azimuth)
    {
        var level = double.SinPi(zenith / 180);
        return new(
            East: level * double.SinPi(azimuth / 180),
            North: level * double.CosPi(azimuth / 180),
            Up: double.CosPi(zenith / 180)
        );
    }

    public double Zenith => double.RadiansToDegrees(Math.Acos(Math.Clamp(Up, -1, 1)));

    public double Azimuth => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 360;

    /// <summary>The cosine of the angle between two directions.</summary>
    public double Dot(Direction other) => East * other.East + North * other.North + Up * other.Up;
}
