namespace Workbench.Tests;

public class SunShortcutTests
{
    [Fact]
    public void The_interpolated_sun_stays_within_a_hundred_thousandth_of_a_degree()
    {
        var axis = new TimeAxis(new(2019, 12, 30, 23, 0, 0), TimeSpan.FromMinutes(173), 4000);
        var track = new SunTrack(axis);
        var observer = new Observer(47, 19);
        foreach (var time in Enumerable.Range(0, axis.Count + 1).Select(step => axis[step]))
        {
            var exact = observer.Towards(SunInSpace.At(time));
            var quick = observer.Towards(track.At(time));
            Close([exact.East, exact.North, exact.Up], [quick.East, quick.North, quick.Up], 1e-5 * Math.PI / 180);
        }
    }

    [Fact]
    public void Zenith_and_air_mass_follow_their_formulas()
    {
        for (var zenith = 0.0; zenith < 90; zenith += 0.37)
        {
            var up = double.CosPi(zenith / 180);
            Assert.Equal(zenith, SunHeight.Zenith(up), 2e-6);
            Assert.Equal(up + 0.50572 * Math.Pow(96.07995 - zenith, -1.6364), SunHeight.InverseAirMass(up), 1e-5);
        }
    }
}
