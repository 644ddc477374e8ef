namespace Workbench.Tests;

public class PyPsaTests
{
    [Fact]
    public void Profiles_become_loads_and_generators_on_their_buses()
    {
        var folder = Machine.NewFolder();
        PyPsa.Export(
            folder,
            [
                Hourly(Unit.Megawatt, 5, 6).Named("load/N"),
                Hourly(Unit.CapacityFactor, 0.5, 0, 1).Named("wind/N"),
                Hourly(Unit.CapacityFactor, 0, 0.25).Named("pv"),
            ],
            new Dictionary<string, double> { ["wind/N"] = 9 }
        );
        string[] Lines(string name) => File.ReadAllLines(Path.Combine(folder, $"{name}.csv"));
        Assert.Equal(
            [",snapshot,objective,stores,generators", "0,2021-01-01 00:00:00,1,1,1", "1,2021-01-01 01:00:00,1,1,1"],
            Lines("snapshots")
        );
        Assert.Equal(["name", "N", "bus"], Lines("buses"));
        Assert.Equal(
            ["name,bus,carrier,p_nom,p_nom_extendable", "wind/N,N,wind,9,False", "pv,bus,pv,0,True"],
            Lines("generators")
        );
        Assert.Equal(
            ["snapshot,wind/N,pv", "2021-01-01 00:00:00,0.5,0", "2021-01-01 01:00:00,0,0.25"],
            Lines("generators-p_max_pu")
        );
        Assert.Equal(["snapshot,load/N", "2021-01-01 00:00:00,5", "2021-01-01 01:00:00,6"], Lines("loads-p_set"));
    }

    [Fact]
    public void A_gap_is_refused() =>
        Assert.Contains(
            "01:00",
            Assert
                .Throws<WorkbenchException>(() => PyPsa.Export(Machine.NewFolder(), [Hourly(Unit.Megawatt, 5, Gap)]))
                .Message
        );
}
