namespace Workbench;

/// <summary>How wind speed grows with height.</summary>
public enum ProfileLaw
{
    /// <summary>As a power of the height.</summary>
    Power,

    /// <summary>With the logarithm of the height.</summary>
    Logarithmic,
}

/// <summary>Wind speed at another height. Speeds are in m/s, and heights in metres.</summary>
public static class WindProfile
{
    // Near a calm the ratio of two speeds is noise, and would be stretched without bound.
    internal const double LowestShear = -0.5;
    internal const double HighestShear = 1;

    /// <summary>The power law: Gerse et al., equation 6.</summary>
    public static double PowerLaw(double speed, double height, double toHeight, double exponent = 1.0 / 7)
    {
        Require.Positive(toHeight);
        Require.Positive(height);
        return speed * Math.Pow(toHeight / height, exponent);
    }

    /// <summary>
    /// The logarithmic law over ground of some roughness, with the profile lifted by a displacement, as over forest.
    /// </summary>
    public static double LogarithmicLaw(
        double speed,
        double height,
        double toHeight,
        double roughnessLength,
        double displacement = 0
    )
    {
        Require.Positive(roughnessLength);
        Require.That(
            Math.Min(height, toHeight) - displacement > roughnessLength,
            $"Both heights ({height} m and {toHeight} m) must lie above "
                + "the roughness length and the displacement together."
        );
        return speed * Profile(toHeight) / Profile(height);

        double Profile(double level) => Math.Log((level - displacement) / roughnessLength);
    }

    /// <summary>
    /// The power law's exponent through two speeds, held within −0.5 to 1: Gerse et al., equation 5. In a calm it is
    /// zero.
    /// </summary>
    public static double ShearExponent(double lowSpeed, double lowHeight, double highSpeed, double highHeight)
    {
        Require.Positive(lowHeight);
        Require.That(
            highHeight > lowHeight,
            $"highHeight is {highHeight}, but it must be above lowHeight, {lowHeight}."
        );
        if (lowSpeed <= 0 || highSpeed <= 0)
            return 0;
        var exponent = Math.Log(highSpeed / lowSpeed) / Math.Log(highHeight / lowHeight);
        return Math.Clamp(exponent, LowestShear, HighestShear);
    }
}
