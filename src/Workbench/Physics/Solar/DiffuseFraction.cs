namespace Workbench;

/// <summary>How global horizontal irradiance is split into beam and diffuse.</summary>
public enum Separation
{
    /// <summary>Engerer2, with Bright and Engerer's (2019) hourly coefficients.</summary>
    Engerer2,

    /// <summary>Erbs, Klein and Duffie (1982).</summary>
    Erbs,

    /// <summary>Reindl, Beckman and Duffie (1990), with the sun's elevation.</summary>
    Reindl,
}

/// <summary>The diffuse share of global horizontal irradiance, from its clearness index kt.</summary>
internal static class DiffuseFraction
{
    /// <summary>
    /// Global over extraterrestrial horizontal irradiance, at most 1. The floor on the cosine keeps it finite at
    /// sunrise.
    /// </summary>
    public static double Clearness(double global, double extraterrestrial, double cosZenith) =>
        Math.Min(1, global / (extraterrestrial * Math.Max(cosZenith, 0.065)));

    /// <param name="kt">The clearness index.</param>
    /// <param name="solarHour">Apparent solar time in hours.</param>
    /// <param name="zenith">The zenith angle in degrees.</param>
    /// <param name="belowClear">A clear sky's clearness index minus <paramref name="kt"/>.</param>
    /// <param name="enhancement">The share of the irradiance that exceeds a clear sky's.</param>
    public static double Engerer2(double kt, double solarHour, double zenith, double belowClear, double enhancement)
    {
        var exponent = -5.3169 + 8.5084 * kt + 0.013241 * solarHour + 0.0074356 * zenith - 3.0329 * belowClear;
        var logistic = 1.0097539 / (1 + Math.Exp(exponent));
        return Math.Clamp(-0.0097539 + logistic + 0.56403 * enhancement, 0, 1);
    }

    public static double Erbs(double kt) =>
        kt switch
        {
            <= 0.22 => 1 - 0.09 * kt,
            <= 0.8 => 0.9511 + kt * (-0.1604 + kt * (4.388 + kt * (-16.638 + kt * 12.336))),
            _ => 0.165,
        };

    public static double Reindl(double kt, double cosZenith) =>
        kt switch
        {
            <= 0.3 => Math.Min(1, 1.020 - 0.254 * kt + 0.0123 * cosZenith),
            < 0.78 => Math.Clamp(1.400 - 1.749 * kt + 0.177 * cosZenith, 0.1, 0.97),
            _ => Math.Max(0.1, 0.486 * kt - 0.182 * cosZenith),
        };
}
