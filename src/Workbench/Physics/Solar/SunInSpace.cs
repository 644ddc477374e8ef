namespace Workbench;

/// <summary>
/// The part of the Solar Position Algorithm (Reda and Andreas 2004) that depends on time alone, and so serves all
/// sites.
/// </summary>
/// <param name="X">The sun's place in Earth radii, towards latitude 0 and longitude 0.</param>
/// <param name="Y">The same towards longitude 90° east.</param>
/// <param name="Z">The same towards the north pole.</param>
/// <param name="Distance">The distance in astronomical units.</param>
/// <param name="EquationOfTime">Apparent minus mean solar time, in minutes.</param>
internal readonly record struct SunInSpace(double X, double Y, double Z, double Distance, double EquationOfTime)
{
    /// <summary>
    /// Terrestrial minus universal time in seconds. From 1980 to 2025 it lay between 50 and 70; 20 s move the sun by
    /// 0.0002°.
    /// </summary>
    private const double DeltaT = 67;
    private const double Degree = Math.PI / 180;
    private const double Arcsecond = Degree / 3600;
    private const double SecondsInDay = 86400;
    private const double DaysInCentury = 36525;
    private const double DaysInMillennium = 365250;
    private const double MinutesPerDegree = 4;

    // Both at a distance of one astronomical unit.
    private const double Aberration = 20.4898 * Arcsecond;
    private const double Parallax = 8.794 * Arcsecond;

    private static readonly DateTime J2000 = new(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc);

    // The Moon's elongation, the anomalies of sun and Moon, the Moon's latitude argument and its ascending node:
    // equations 15 to 19.
    private static readonly double[][] Arguments =
    [
        [297.85036, 445267.111480, -0.0019142, 1 / 189474.0],
        [357.52772, 35999.050340, -0.0001603, -1 / 300000.0],
        [134.96298, 477198.867398, 0.0086972, 1 / 56250.0],
        [93.27191, 483202.017538, -0.0036825, 1 / 327270.0],
        [125.04452, -1934.136261, 0.0020708, 1 / 450000.0],
    ];

    // In arcseconds, by powers of the time in units of 10,000 years.
    private static readonly double[] MeanObliquity =
    [
        84381.448,
        -4680.93,
        -1.55,
        1999.25,
        -51.38,
        -249.67,
        -39.05,
        7.12,
        27.87,
        5.79,
        2.45,
    ];

    // In degrees, by powers of the time in millennia.
    private static readonly double[] MeanLongitude =
    [
        280.4664567,
        360007.6982779,
        0.03032028,
        1 / 49931.0,
        -1 / 15300.0,
        -1 / 2e6,
    ];

    public static SunInSpace At(DateTime time)
    {
        var days = (TimeAxis.Utc(time) - J2000).TotalDays;
        var millennia = (days + DeltaT / SecondsInDay) / DaysInMillennium;
        var distance = Sum(SpaTerms.Radius, millennia);
        var nutation = NutationAt(centuries: 10 * millennia);
        var obliquity = nutation.InObliquity + Arcsecond * Polynomial(millennia / 10, MeanObliquity);
        var (sinObliquity, cosObliquity) = Math.SinCos(obliquity);

        // The apparent place on the ecliptic.
        var longitude = Sum(SpaTerms.Longitude, millennia) + Math.PI + nutation.InLongitude - Aberration / distance;
        var latitude = -Sum(SpaTerms.Latitude, millennia);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        var (sinLatitude, cosLatitude) = Math.SinCos(latitude);

        // The same as right ascension and declination.
        var tanLatitude = sinLatitude / cosLatitude;
        var ascension = Math.Atan2(sinLongitude * cosObliquity - tanLatitude * sinObliquity, cosLongitude);
        var sinDeclination = sinLatitude * cosObliquity + cosLatitude * sinObliquity * sinLongitude;

        var equationOfEquinoxes = nutation.InLongitude * cosObliquity;
        var siderealTime = MeanSiderealTime(days) + equationOfEquinoxes;
        var meanLongitude = Degree * Polynomial(millennia, MeanLongitude);
        var aheadOfMeanSun = meanLongitude - 0.0057183 * Degree - ascension + equationOfEquinoxes;
        var equationOfTime = MinutesPerDegree / Degree * Math.IEEERemainder(aheadOfMeanSun, Math.Tau);

        var earthRadii = 1 / Math.Sin(Parallax / distance);
        var fromAxis = earthRadii * Math.Sqrt(1 - sinDeclination * sinDeclination);
        var longitudeBelowSun = ascension - siderealTime;
        var (sinBelow, cosBelow) = Math.SinCos(longitudeBelowSun);
        return new(fromAxis * cosBelow, fromAxis * sinBelow, earthRadii * sinDeclination, distance, equationOfTime);
    }

    /// <summary>At Greenwich, in radians.</summary>
    private static double MeanSiderealTime(double days)
    {
        var centuries = days / DaysInCentury;
        var drift = centuries * centuries * (0.000387933 - centuries / 38710000);
        return Degree * (280.46061837 + 360.98564736629 * days + drift);
    }

    private static double Sum(PeriodicTerm[][] series, double millennia)
    {
        var total = 0.0;
        for (var power = series.Length - 1; power >= 0; power--)
        {
            total *= millennia;
            foreach (var term in series[power])
                total += term.A * Math.Cos(term.B + term.C * millennia);
        }
        return total / 1e8;
    }

    private static Nutation NutationAt(double centuries)
    {
        Span<double> x = stackalloc double[Arguments.Length];
        for (var i = 0; i < x.Length; i++)
            x[i] = Degree * (Polynomial(centuries, Arguments[i]) % 360);

        var longitude = 0.0;
        var obliquity = 0.0;
        foreach (var term in SpaTerms.Nutation)
        {
            var angle = term[0] * x[0] + term[1] * x[1] + term[2] * x[2] + term[3] * x[3] + term[4] * x[4];
            var (sin, cos) = Math.SinCos(angle);
            longitude += (term[5] + term[6] * centuries) * sin;
            obliquity += (term[7] + term[8] * centuries) * cos;
        }
        return new(longitude * Arcsecond / 1e4, obliquity * Arcsecond / 1e4);
    }

    private static double Polynomial(double x, ReadOnlySpan<double> coefficients)
    {
        var value = 0.0;
        for (var power = coefficients.Length - 1; power >= 0; power--)
            value = value * x + coefficients[power];
        return value;
    }

    /// <summary>The nodding of the Earth's axis, in radians.</summary>
    private readonly record struct Nutation(double InLongitude, double InObliquity);
}
