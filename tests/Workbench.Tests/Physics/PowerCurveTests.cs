namespace Workbench.Tests;

public class PowerCurveTests
{
    private static readonly PowerCurve Simple = PowerCurve.FromTable(
        [3, 4, 8, 12, 16],
        [0, 100, 900, 2000, 2000],
        cutOut: 25
    );

    [Fact]
    public void A_table_holds_its_last_output_up_to_the_cut_out() =>
        Assert.Equal([0, 50, 500, 2000, 2000, 0, Gap], new[] { 2, 3.5, 6, 20, 25, 25.01, Gap }.Select(Simple.At));

    [SkippableFact]
    public void Output_and_its_density_correction_match_windpowerlib() =>
        Assert.All(PeerTable("power_output.csv"), row =>
        {
            var (curve, speed) = (PeerCurve(row["turbine"]), row.Number("wind_speed"));

            var inAir = 1000 * curve.InAir(row.Number("density")).At(speed);
            Close([row.Number("power_w")], [1000 * curve.At(speed)], 0.01);

            // windpowerlib moves the cut-out with the density, while a turbine stops by the real speed.
            if (speed > 0.8 * curve.CutOut)
                Assert.Equal(speed <= curve.CutOut, inAir > 0);
            else
                Close([row.Number("power_density_corrected_w")], [inAir], 0.01);
        });

    [SkippableFact]
    public void Smoothing_matches_windpowerlib() =>
        Assert.All(
            PeerTable("power_curve_smoothing.csv").GroupBy(row => (row["turbine"], row["turbulence_intensity"])),
            rows =>
            {
                var smooth = PeerCurve(rows.Key.Item1)
                    .Smoothed(rows.Key.Item2.Length == 0 ? null : rows.First().Number("turbulence_intensity"));
                Close(
                    rows.Select(row => row.Number("power_w")),
                    rows.Select(row => 1000 * smooth.At(row.Number("wind_speed"))),
                    0.01
                );
            }
        );

    [Fact]
    public void Wind_profiles_match_windpowerlib() => Assert.All(Reference("wind_profile.csv"), row =>
        {
            double speed = row.Number("wind_speed"),
                from = row.Number("data_height"),
                to = row.Number("hub_height"),
                roughness = row.Number("roughness_length");
            Close(
                [
                    row.Number("log_no_obstacle"),
                    row.Number("log_with_obstacle"),
                    row.Number("hellman_one_seventh"),
                    row.Number("hellman_given_exponent"),
                ],
                [
                    WindProfile.LogarithmicLaw(speed, from, to, roughness),
                    WindProfile.LogarithmicLaw(speed, from, to, roughness, 0.7 * row.Number("obstacle_height")),
                    WindProfile.PowerLaw(speed, from, to),
                    WindProfile.PowerLaw(speed, from, to, row.Number("exponent")),
                ],
                1e-8
            );
        });

    [Fact]
    public void Four_segments_recover_a_cubic()
    {
        static double Cubic(double speed) => 2000 * (Math.Pow(Math.Min(speed, 12), 3) - 27) / (1728 - 27);
        double[] speeds = [.. Enumerable.Range(3, 14).Select(speed => (double)speed)];
        var curve = PowerCurve.FromTable(speeds, speeds.Select(Cubic), cutOut: 22).FourSegments(degree: 3);
        Close([0, Cubic(7.5), 2000, 2000, 0], new[] { 2.9, 7.5, 12, 22, 22.1 }.Select(curve.At), 1e-6);
    }

    [SkippableFact]
    public void A_curve_from_rating_and_rotor_gives_nearly_the_energy_of_the_real_one()
    {
        static double Energy(PowerCurve curve) =>
            Enumerable.Range(0, 300).Sum(step => curve.At(step / 10.0) * step * Math.Exp(-Math.Pow(step / 75.0, 2)));
        var library = TurbineLibrary.From(Machine.Sample("hungary").Table("power-curves-oedb"), "W", cutOut: 25);
        Assert.All(new[] { ("V90/2000", 2000, 90), ("N131/3600", 3600, 131), ("E-70/2300", 2300, 71) }, type =>
            Assert.Equal(
                1,
                Energy(PowerCurve.FromRating(type.Item2, type.Item3, 25)) / Energy(library[type.Item1].Curve),
                0.07
            )
        );
    }

    [Fact]
    public void A_curve_in_the_wrong_unit_is_refused()
    {
        Refused(() => PowerCurve.FromTable([3, 8, 12], [0, 9e5, 2e6], 25), "must be in kW", "divide W");
        Refused(() => PowerCurve.FromTable([3, 8, 12], [0, 0.9, 2], 25), "must be in kW", "multiply MW");
        Refused(() => PowerCurve.FromTable([11, 29, 43], [0, 900, 2000], 25), "km/h");
        Refused(() => PowerCurve.FromRating(2, 90, 25), "90 m rotor", "multiply MW");
    }

    [Fact]
    public void The_library_finds_names_in_any_spelling_and_suggests_the_nearest()
    {
        var table = DataFile.ReadTable(
            Machine.Write(
                "curves.csv",
                "type,3,8,12,20,25\nVestas V90/2000,0,900,2000,,\nEnercon E-70,0,700,2300,2300,0\n"
                    + "No curve,,,,,\nOnly zeros,0,0,0,0,0\n"
            )
        );
        var library = TurbineLibrary.From(table, "kW", cutOut: 25);
        Assert.Equal([25, 20], new[] { "vestas v90 2000", "ENERCON E70" }.Select(name => library[name].Curve.CutOut));
        Assert.Equal(2, library.Types.Count);
        Assert.Equal("Vestas V90/2000", Assert.Single(library.Search("v90 vestas").Types).Name);
        Refused(() => library["V80"], "'V80'", "nearest names are: Vestas V90/2000");
        Refused(() => TurbineLibrary.From(table, "W", 25), "line 2", "kW");
    }

    // These tables hold makers' curves, so they are kept beside the sample data and not in the project.
    private static List<Dictionary<string, string>> PeerTable(string name) => Rows(Machine.ReferenceFile(name));

    private static PowerCurve PeerCurve(string turbine)
    {
        var points = PeerTable("power_curve_inputs.csv").FindAll(row => row["turbine"] == turbine);
        return PowerCurve.FromTable(
            points.Select(row => row.Number("wind_speed")),
            points.Select(row => row.Number("power_w") / 1000),
            points[^1].Number("wind_speed")
        );
    }
}
