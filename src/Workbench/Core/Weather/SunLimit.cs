namespace Workbench;

/// <summary>The irradiance on level ground above the air, in each step of an axis. No sky gives more.</summary>
/// <remarks>
/// The sun is placed by Spencer's 1971 series, to a few tenths of a degree, which is enough for a bound.
/// </remarks>
internal sealed class SunLimit
{
    private const double SolarConstantInJanuary = 1415;
    private const double MinutesBetweenSamples = 30;
    private const int MostSamples = 48;

    private readonly int _samples;
    private readonly Bearing[] _sun;

    public SunLimit(TimeAxis axis)
    {
        _samples = (int)Math.Clamp(Math.Ceiling(axis.Step.TotalMinutes / MinutesBetweenSamples), 1, MostSamples);
        _sun = new Bearing[axis.Count * _samples];
        var part = axis.Step / _samples;
        for (var i = 0; i < _sun.Length; i++)
            _sun[i] = SunAt(axis.Start + (i + 0.5) * part);
    }

    /// <summary>For a place, the mean W/m² of a step.</summary>
    /// <param name="latitude">Degrees north.</param>
    /// <param name="longitude">Degrees east.</param>
    /// <param name="lift">Is added to the sine of the sun's height, to allow for twilight and inexact places.</param>
    public Func<int, double> At(double latitude, double longitude, double lift)
    {
        var up = Bearing.Towards(double.DegreesToRadians(latitude), double.DegreesToRadians(longitude));
        return step =>
        {
            var sum = 0.0;
            foreach (var sun in _sun.AsSpan(step * _samples, _samples))
                sum += Math.Max(0, up.Dot(sun) + lift);
            return SolarConstantInJanuary * sum / _samples;
        };
    }

    private static Bearing SunAt(DateTime time)
    {
        var dayShare = time.TimeOfDay.TotalDays;
        var (sin, cos) = Math.SinCos(Math.Tau * (time.DayOfYear - 1 + dayShare - 0.5) / 365);
        var sinTwice = 2 * sin * cos;
        var cosTwice = cos * cos - sin * sin;
        var declination = 0.006918 - 0.399912 * cos + 0.070257 * sin - 0.006758 * cosTwice + 0.000907 * sinTwice;
        var equationOfTime = 0.001868 * cos - 0.032077 * sin - 0.014615 * cosTwice - 0.040849 * sinTwice;
        return Bearing.Towards(declination, longitude: Math.Tau * (0.5 - dayShare) - equationOfTime);
    }

    /// <summary>A direction from the Earth's centre.</summary>
    private readonly record struct Bearing(double X, double Y, double Z)
    {
        public static Bearing Towards(double latitude, double longitude)
        {
            var (north, outward) = Math.SinCos(latitude);
            var (sin, cos) = Math.SinCos(longitude);
            return new(outward * cos, outward * sin, north);
        }

        public double Dot(Bearing other) => X * other.X + Y * other.Y + Z * other.Z;
    }
}
