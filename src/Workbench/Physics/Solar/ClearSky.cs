namespace Workbench;

/// <summary>
/// Threlkeld and Jordan's clear sky on one day, in the form that Engerer2 was fitted with (Bright and Engerer 2019).
/// </summary>
internal readonly record struct ClearSky(double Flux, double OpticalDepth, double DiffuseShare)
{
    public static ClearSky On(int dayOfYear)
    {
        var season = double.SinPi(2 * (dayOfYear - 100) / 365.0);
        return new(
            Flux: 1160 + 75 * double.SinPi(2 * (dayOfYear - 275) / 365.0),
            OpticalDepth: 0.174 + 0.035 * season,
            DiffuseShare: 0.095 + 0.04 * season
        );
    }

    public double Irradiance(double cosZenith)
    {
        if (cosZenith <= 0)
            return 0;
        var beam = Flux * Math.Exp(-OpticalDepth / cosZenith);
        return beam * (cosZenith + DiffuseShare);
    }
}
