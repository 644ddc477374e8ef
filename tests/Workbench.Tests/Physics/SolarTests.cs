using System.Globalization;

namespace Workbench.Tests;

public class SolarTests
{
    [Fact]
    public void The_sun_stands_where_pvlib_puts_it() => Assert.All(Reference("solar_position_spa.csv"), row =>
        {
            var time = DateTime.Parse(row["time_utc"], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);
            var sun = Sun.Position(
                time,
                new("", row.Number("latitude"), row.Number("longitude")),
                row.Number("altitude_m"),
                row.Number("pressure_pa"),
                row.Number("temperature_c")
            );
            Close(
                [
                    row.Number("zenith"),
                    row.Number("apparent_zenith"),
                    row.Number("azimuth"),
                    row.Number("equation_of_time_min"),
                ],
                [sun.Zenith, sun.ApparentZenith, sun.Azimuth, sun.EquationOfTime],
                1e-4
            );
        });

    [Fact]
    public void Extraterrestrial_irradiance_and_the_suns_distance_match_pvlib() =>
        Assert.All(Reference("extraterrestrial.csv"), row =>
        {
            var day = (int)row.Number("day_of_year");
            Assert.Equal(row.Number("spencer"), Sun.ExtraterrestrialIrradiance(day), 1e-6);
            Assert.Equal(
                row.Number("earth_sun_distance_au"),
                SunInSpace.At(Utc(2020, hour: 12).AddDays(day - 1)).Distance,
                1e-8
            );
        });

    [Fact]
    public void Erbs_matches_pvlib() => Assert.All(Reference("erbs.csv"), row =>
        {
            var moment = new Moment(default, row.Number("dni_extra"), default, 12);
            var light = SolarChain.Separate(
                row.Number("ghi"),
                Direction.Of(row.Number("zenith"), 180),
                moment,
                0,
                Separation.Erbs
            );
            // pvlib lets the beam exceed what arrives above the air, and we do not.
            if (row.Number("dni") > moment.Extraterrestrial)
                Close([moment.Extraterrestrial, row.Number("ghi")], [light.Beam, light.Global], 1e-6);
            else
                Close([row.Number("dni"), row.Number("dhi")], [light.Beam, light.Diffuse], 0.01);
        });

    [Theory]
    [InlineData(Transposition.Perez, "poa_global_perez")]
    [InlineData(Transposition.Reindl, "poa_global_reindl")]
    [InlineData(Transposition.Isotropic, "poa_global_isotropic")]
    public void Transposition_matches_pvlib(Transposition model, string column) =>
        Assert.All(Reference("transposition.csv"), row =>
        {
            var light = new Sunlight(
                Direction.Of(row.Number("solar_zenith"), row.Number("solar_azimuth")),
                row.Number("solar_zenith"),
                row.Number("dni"),
                row.Number("dhi"),
                row.Number("dni_extra")
            );
            var plane = new TiltedPlane(
                row.Number("surface_tilt"),
                row.Number("surface_azimuth"),
                row.Number("albedo")
            );
            Assert.Equal(row[column].Length == 0 ? 0 : row.Number(column), plane.Irradiance(light, model), 0.02);
        });

    [Fact]
    public void The_other_formulas_match_cases_worked_by_hand()
    {
        Assert.Equal(0.7410, DiffuseFraction.Engerer2(0.5, 12, 60, 0.2, 0), 1e-4);
        Close([0.97535, 0.614, 0.2978], new[] { 0.2, 0.5, 0.8 }.Select(kt => DiffuseFraction.Reindl(kt, 0.5)));
        // On day 100, k = 0.174, c = 0.095 and A = 1150.34.
        Assert.Equal(1150.34 * Math.Exp(-0.348) * 0.595, Sun.ClearSkyIrradiance(100, 60), 0.01);
        // At 800 W/m² in air of 20 °C the cells have 45 °C, which costs 8 %.
        Assert.Equal(0.8 * 0.92 * 0.86, new PvArray().CapacityFactor(800, 20), 1e-12);
    }

    [Theory]
    [InlineData(Separation.Engerer2)]
    [InlineData(Separation.Erbs)]
    [InlineData(Separation.Reindl)]
    public void A_flat_plane_gets_the_horizontal_irradiance_back(Separation separation)
    {
        var weather = Demo.Weather.Years(2020, 2020);
        var flat = new PvArray
        {
            Tilt = 0,
            Separation = separation,
            Transposition = Transposition.Reindl,
        };
        Close(weather.Mean(WeatherVariable.Irradiance).Values, flat.TiltedIrradiance(weather).Values, 0.01);
    }

    [Fact]
    public void Modules_face_the_equator_and_a_gap_stays_a_gap()
    {
        TimeSeries Tilted(double latitude, int month) =>
            new PvArray().TiltedIrradiance(
                Weather.From(SiteSet.Points(new Site("a", latitude, 0)), [WeatherVariable.Irradiance], (_, _) =>
                    new("sun", new(Utc(2021, month, 21, 11), TimeAxis.Hour, 2), [300, Gap], Unit.WattsPerSquareMetre)
                )
            );
        Assert.All([Tilted(45, 12), Tilted(-45, 6)], winter => Assert.True(winter[0] > 500 && double.IsNaN(winter[1])));
        Refused(
            () => new PvArray().Simulate(Demo.Weather.Years(2020, 2020).Resample(TimeSpan.FromDays(1))),
            "1 d",
            "hourly"
        );
    }
}
