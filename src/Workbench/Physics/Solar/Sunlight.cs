namespace Workbench;

/// <summary>Sunlight at one place and time, in W/m².</summary>
/// <param name="Sun">The sun's direction.</param>
/// <param name="Zenith">Its zenith angle in degrees.</param>
/// <param name="Beam">The direct irradiance on a plane that faces the sun.</param>
/// <param name="Diffuse">The diffuse irradiance on the ground.</param>
/// <param name="Extraterrestrial">The irradiance above the air, on a plane that faces the sun.</param>
internal readonly record struct Sunlight(
    Direction Sun,
    double Zenith,
    double Beam,
    double Diffuse,
    double Extraterrestrial
)
{
    public double Global => Diffuse + Beam * Sun.Up;
}
