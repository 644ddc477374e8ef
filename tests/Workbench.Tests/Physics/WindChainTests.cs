namespace Workbench.Tests;

public class WindChainTests
{
    // 100 kW for each m/s, so that an output shows the speed behind it.
    private static readonly Turbine Gauge = new(
        "gauge",
        PowerCurve.FromTable([0, 10, 20], [0, 1000, 2000], cutOut: 25)
    );

    private static readonly Weather Sloped = Weather.From(
        SiteSet.Grid([47, 48], [16, 18]),
        [WeatherVariable.WindSpeed(10), WeatherVariable.WindSpeed(100), WeatherVariable.Temperature],
        (variable, site) =>
            variable == WeatherVariable.Temperature
                ? Hourly(Unit.Celsius, 15, -20, 15)
                : Hourly(Unit.MetresPerSecond, 1, 1, Gap)
                    * (
                        (4 + 2 * (site.Latitude - 47) + 2 * (site.Longitude - 16))
                        * variable.Height switch
                        {
                            10 => 0.5,
                            _ => 1,
                        }
                    )
    );

    [Theory]
    [InlineData(47.25, 17.5, 100, ProfileLaw.Power, 7.5)]
    [InlineData(48.4, 18, 100, ProfileLaw.Power, 10)]
    [InlineData(47, 16, 200, ProfileLaw.Power, 4.92809)]
    [InlineData(47, 16, 200, ProfileLaw.Logarithmic, 4.60206)]
    public void The_wind_is_interpolated_to_the_farm_and_carried_to_its_hub(
        double latitude,
        double longitude,
        double hub,
        ProfileLaw law,
        double speed
    )
    {
        var output = new WindChain(new([new(new("a", latitude, longitude), Gauge, hub, Count: 10)]))
        {
            Law = law,
        }.Simulate(Sloped);
        Close([speed, speed, Gap], output.Values, 1e-4);
    }

    [Fact]
    public void Corrections_density_and_commissioning_take_effect()
    {
        var farm = new WindFarm(new("a", 47, 16), Gauge, 100, 10);
        Assert.Equal(
            0.9 * (1.5 * 4 + 1),
            new WindChain(new([farm]))
            {
                SpeedFactor = 1.5,
                SpeedOffset = 1,
                LossFactor = 0.9,
            }.Simulate(Sloped)[0],
            1e-5
        );
        Assert.All([DensityCorrection.CubeRoot, DensityCorrection.Svenningsen], correction => Close(
                [4, 4 * Math.Cbrt(288.15 / 253.15), Gap],
                new WindChain(new([farm])) { DensityCorrection = correction }
                    .Simulate(Sloped)
                    .Values,
                1e-3
            ));
        Assert.Equal(1.1508, Air.Density(30, 101_325, 0.0194), 1e-4);
        Close(
            [0, 4, Gap],
            new WindChain(new([farm with { Commissioned = Utc(2021, hour: 1) }])).Simulate(Sloped).Values,
            1e-5
        );
    }

    [Fact]
    public void Turbines_that_share_a_region_height_and_type_are_computed_once()
    {
        var regions = SiteSet.Regions(new Site("west", 47, 16), new Site("east", 47, 20));
        var fleet = new Fleet([
            new(new("a", 47.1, 16), Gauge, 100, 2),
            new(new("b", 47.5, 17), Gauge, 100, 3),
            new(new("c", 47, 16), Gauge, 100) { WeatherSite = "east" },
        ]);
        Assert.Equal(
            [(0, 5), (1, 1)],
            TurbineGroup.Of(fleet, regions).Select(group => (group.Place.SouthWest, group.Count))
        );
    }

    [Fact]
    public void A_turbine_outside_the_weather_is_refused() =>
        Refused(
            () => new WindChain(new([new(new("Swapped", 17, 47), Gauge, 100)])).Simulate(Sloped),
            "'Swapped'",
            "outside",
            "47 to 48"
        );

    [Theory]
    [InlineData(WindObjective.Rmse)]
    [InlineData(WindObjective.Correlation)]
    public void Calibration_finds_the_corrections_that_made_the_observations(WindObjective objective)
    {
        var (weather, plain) = (
            Demo.Weather.Years(2019, 2019),
            new WindChain(new([new(new("a", 47, 18), Turbine.FromRating("t", 2000, 90, 25), 90, 50)]))
        );
        var observed = (plain with { SpeedFactor = 1.1, SpeedOffset = -0.8, LossFactor = 0.9 }).Simulate(weather);
        var found = plain.Calibrate(weather, observed, objective);
        Close([1.1, -0.8, 0.9], [found.SpeedFactor, found.SpeedOffset, found.LossFactor], 0.02);
        Assert.Equal(
            observed.Mean(),
            plain.Calibrate(weather, observed, WindObjective.Mean).Simulate(weather).Mean(),
            0.01
        );
    }

    [Fact]
    public void A_cached_calibration_serves_only_the_same_inputs()
    {
        static WindChain ChainOf(double count = 50, double hubHeight = 90, double rotor = 90) =>
            new(new([new(new("a", 47, 18), Turbine.FromRating("t", 2000, rotor, 25), hubHeight, count)]));

        var weather = Demo.Weather.Years(2019, 2019);
        var observed = (ChainOf() with { SpeedOffset = -0.5 }).Simulate(weather);
        WindChain[] chains =
        [
            ChainOf(),
            ChainOf(count: 60),
            ChainOf(hubHeight: 120),
            ChainOf(rotor: 80),
            ChainOf() with
            {
                DensityCorrection = DensityCorrection.CubeRoot,
            },
        ];
        double Offset(WindChain chain, TimeSeries output) =>
            chain.Calibrate(weather, output, WindObjective.Mean).SpeedOffset;
        double[] Offsets() => [.. chains.Select(chain => Offset(chain, observed)), Offset(chains[0], observed * 0.9)];

        var searched = Offsets();

        Assert.Distinct(searched);
        Assert.Equal(searched, Offsets());
    }

    [Fact]
    public void A_fleet_is_read_from_a_users_table()
    {
        var fleet = Fleet.From(
            DataFile.ReadTable(
                Machine.Write(
                    "farms.csv",
                    "Our farms\nName;Lat;Lon;Type;Hub height (m);Count;Commissioned;Rating MW;Rotor diameter\nNorth;47,5;16,25;GAUGE;100;3;01.06.2020;;\nSouth;47,1;17;New;120;2;2021;4,2;150\nTotal;;;;;5;;;"
                )
            ),
            new([Gauge]),
            cutOut: 22
        );
        Assert.Equal(
            [("North", 47.5, 6, Utc(2020, 6)), ("South", 47.1, 8.4, Utc(2021, 7))],
            fleet.Farms.Select(farm => (farm.Site.Name, farm.Site.Latitude, farm.Megawatts, farm.Commissioned!.Value))
        );
    }

    [Theory]
    [InlineData("lat,lon,type,hub height\n47,16,gauge,100\n47,17,gage,100", "line 3", "nearest names are: gauge")]
    [InlineData("lat,lon,type,hub height\n47,16,gauge,\n47,17,gauge,100", "line 2", "'hub height' is empty")]
    [InlineData("lat,lon,type\n47,16,gauge", "needs a column 'hub height'")]
    [InlineData("lat,lon,rating kW,rotor diameter,hub height\n47,16,2000,90,100", "cut-out")]
    [InlineData("lat,lon,rating kW,rotor diameter,hub height,cut-out\n47,16,2,90,100,25", "line 2", "must be in kW")]
    public void A_faulty_row_is_named(string csv, params string[] words) =>
        Refused(() => Fleet.From(DataFile.ReadTable(Machine.Write("farms.csv", csv)), new([Gauge])), words);

    [Fact]
    public void The_european_grid_matches_the_example_of_its_definition()
    {
        var (latitude, longitude) = EuropeanGrid.ToDegrees(3_962_799.45, 2_999_718.85);
        Close([50, 5], [latitude, longitude], 1e-6);
    }

    [Fact]
    public void Sites_are_chosen_by_nearness_and_by_capacity()
    {
        var sites = SiteSet.Grid([47, 48], [16, 17, 18, 19, 20]);
        var fleet = new Fleet([new(new("a", 47.4, 16.4), Gauge, 100)]);
        Assert.Equal(["47, 16", "47, 17", "48, 16", "48, 17"], fleet.NearestSites(sites, 4).Select(site => site.Name));
        var rising = new Fleet(sites.Take(5).Select(site => new WindFarm(site, Gauge, 100, site.Longitude)));
        Assert.Equal(["47, 20"], rising.SitesAboveCapacityQuantile(sites, 0.75).Select(site => site.Name));
    }
}
