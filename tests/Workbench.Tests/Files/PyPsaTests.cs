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
        Assert.Equal(["name,carrier", "N,AC", "bus,AC"], Lines("buses"));
        Assert.Equal(
            [
                "name,bus,carrier,p_nom,p_nom_extendable",
                "wind/N,N,wind,9,False",
                "pv,bus,pv,0,True",
                "backup/N,N,backup,0,True",
            ],
            Lines("generators").Select(line => string.Join(',', line.Split(',')[..5]))
        );
        Assert.Equal(
            ["snapshot,wind/N,pv", "2021-01-01 00:00:00,0.5,0", "2021-01-01 01:00:00,0,0.25"],
            Lines("generators-p_max_pu")
        );
        Assert.Equal(["snapshot,load/N", "2021-01-01 00:00:00,5", "2021-01-01 01:00:00,6"], Lines("loads-p_set"));
    }

    [Fact]
    public void A_system_brings_its_storage_budget_costs_and_carriers()
    {
        var folder = Machine.NewFolder();
        var costs = new Dictionary<string, Cost>
        {
            ["hydro"] = new(0),
            ["gas"] = new(90) { Emissions = 0.4 },
            ["battery"] = new(1) { PerMegawattYear = 8766 },
            ["unserved"] = new(5000),
        };

        PyPsa.Export(folder, SmallSystem(), costs);

        Dictionary<string, string> Row(string file, string name) =>
            Rows(Path.Combine(folder, $"{file}.csv")).Single(row => row["name"] == name);
        var battery = Row("storage_units", "battery");
        Assert.Equal((5, 4), (battery.Number("p_nom"), battery.Number("max_hours")));
        Assert.Equal(0.8, battery.Number("efficiency_store") * battery.Number("efficiency_dispatch"));
        Assert.Equal(("True", 2), (battery["p_nom_extendable"], battery.Number("capital_cost")));
        Assert.Equal(90, Row("generators", "gas").Number("marginal_cost"));
        Assert.Equal(6, Row("generators", "hydro").Number("e_sum_max"));
        Assert.Equal(20, Row("generators", "unserved").Number("p_nom"));
        Assert.Equal(0.4, Row("carriers", "gas").Number("co2_emissions"));

        var available = Rows(Path.Combine(folder, "generators-p_max_pu.csv")).Select(row => row.Number("wind"));
        Assert.Equal([0.5, 0], available);
        foreach (var generator in Rows(Path.Combine(folder, "generators.csv")))
            Assert.NotNull(Row("carriers", generator["carrier"]));
    }

    [Fact]
    public void A_plant_without_a_cost_and_a_cost_without_a_plant_are_refused()
    {
        string Refusal(params string[] names)
        {
            var costs = names.ToDictionary(name => name, _ => new Cost(1));
            return Assert
                .Throws<WorkbenchException>(() => PyPsa.Export(Machine.NewFolder(), SmallSystem(), costs))
                .Message;
        }

        Assert.Contains("need a cost: hydro", Refusal("gas"));
        Assert.Contains("'coal'", Refusal("gas", "hydro", "coal"));
    }

    [SkippableFact]
    public void The_default_costs_are_those_of_the_data_set_that_they_credit()
    {
        Machine.NeedsSampleData();
        var file = Dataset.Named("technology-costs").Files[0];
        FileStore.Default.Fetch([file], "", default);
        var table = DataFile.ReadTable(FileStore.Default.PathOf(file));
        double? Published(string technology, string parameter) =>
            Table.Number(table.Rows.SingleOrDefault(row => technology.Equals(row[0]) && parameter.Equals(row[1]))?[2]);

        foreach (var row in DefaultCosts.Rows)
        {
            var published = new[] { "investment", "FOM", "lifetime", "VOM" }.Select(name =>
                Published(row.Technology, name) ?? 0
            );
            Close(published, [row.PerKilowatt, row.FixedPercent, row.Lifetime, row.Variable]);
        }

        var fuel = Published("gas", "fuel") / Published("OCGT", "efficiency");
        Assert.Equal((Published("OCGT", "VOM") + fuel)!.Value, PyPsa.DefaultCosts["backup"].PerMegawattHour, 1e-9);
    }

    [Fact]
    public void A_gap_is_refused() =>
        Assert.Contains(
            "01:00",
            Assert
                .Throws<WorkbenchException>(() => PyPsa.Export(Machine.NewFolder(), [Hourly(Unit.Megawatt, 5, Gap)]))
                .Message
        );

    private static PowerSystem SmallSystem() =>
        new(
            Hourly(Unit.Megawatt, 10, 20),
            [
                new Profiled("wind", 30, Hourly(Unit.CapacityFactor, 0.5, 0)),
                new Plant("hydro", 8) { Budget = EnergyBudget.PerYear(Hourly(Unit.Megawatt, 3, 3)) },
                new Plant("gas", 10),
                new PumpedStorage("battery", 5) { Efficiency = 0.8 }.Holding(hours: 4),
            ]
        );
}
