using System.IO.Compression;
using System.Text;
using MiniExcelLibs;
using static Workbench.Tests.Downloads;

namespace Workbench.Tests;

/// <summary>What must hold for every provider, on a made-up file in its layout.</summary>
public class ProviderTests
{
    private const string Noon = "2021-06-01 10:00";

    private static readonly Example[] Examples =
    [
        FromSample(
            "open-meteo-csv",
            "open-meteo-unixtime.csv",
            "shortwave_radiation",
            "2021-06-01 09:00",
            400,
            "irradiance"
        ),
        FromSample("nsrdb", "nsrdb-layout.csv", "Temperature", "2021-03-20 07:00", 10, "irradiance temperature"),
        FromSample("srw", "srw-layout.srw", "Speed at 100 m", "2021-01-01 00:00", 5, "wind-speed-100"),
        FromSample("tmy3", "tmy3-layout.csv", "Wspd", "2021-03-20 05:00", 4, "irradiance temperature wind-speed-10"),
        FromSample(
            "epw",
            "epw-layout.epw",
            "Pressure",
            "2021-03-19 23:00",
            1e5,
            "irradiance pressure temperature wind-speed-10"
        ),
        FromSample("cams", "cams-layout.csv", "GHI", Noon, 400, "irradiance"),
        FromSample("windpowerlib", "two-header-rows.csv", "temperature, 2", "2020-12-31 23:00", 6.85),
        FromSample("entsoe-csv", "zone-with-a-bar.csv", "Actual Total Load", "2025-01-12 23:00", 3000.5),
        FromSample("neso", "settlement-periods.csv", "ND", "2023-03-25 00:00", 20_000),
        FromSample("eia-930", "us-zone-suffix.csv", "Demand", "2022-04-19 06:00", 1000),
        new(
            "era5-timeseries",
            "ssrd",
            Noon,
            100,
            "irradiance",
            """
            valid_time,ssrd,latitude,longitude
            2021-06-01 11:00:00,360000,47.5,19.0
            2021-06-01 12:00:00,720000,47.5,19.0
            """
        ),
        new(
            "nasa-power",
            "T2M",
            Noon,
            21.5,
            "temperature",
            """
            -BEGIN HEADER-
            Dates (month/day/year): 06/01/2021 through 06/01/2021 in LST
            Location: Latitude  47.5   Longitude 19.0
            T2M     Temperature at 2 Meters (C)
            -END HEADER-
            YEAR,MO,DY,HR,T2M
            2021,6,1,11,21.5
            2021,6,1,12,-999
            """
        ),
        new(
            "pvgis",
            "G(h)",
            Noon,
            500.5,
            "irradiance",
            """
            Latitude (decimal degrees): 45.000
            Longitude (decimal degrees): 8.000
            month,year
            6,2021
            time(UTC),G(h)
            20210601:1000,500.5
            20210601:1100,600.5

            G(h): Global irradiance on the horizontal plane (W/m2)
            """
        ),
        new(
            "pvgis-json",
            "G(h)",
            Noon,
            500.5,
            "irradiance",
            """
            {"inputs": {"location": {"latitude": 45, "longitude": 8}},
             "outputs": {"tmy_hourly": [{"time(UTC)": "20210601:1000", "G(h)": 500.5},
                                        {"time(UTC)": "20210601:1100", "G(h)": 9}]},
             "meta": {"outputs": {"tmy_hourly": {"variables": {"G(h)": {"units": "W/m2"}}}}}}
            """
        ),
        new(
            "open-meteo-json",
            "1",
            Noon,
            6,
            "wind-speed-100",
            """
            [{"latitude": 48, "longitude": 16, "utc_offset_seconds": 0, "hourly_units": {"wind_speed_100m": "km/h"},
              "hourly": {"time": ["2021-06-01T10:00", "2021-06-01T11:00"], "wind_speed_100m": [9, 9]}},
             {"latitude": 50, "longitude": 10, "utc_offset_seconds": 7200, "hourly_units": {"wind_speed_100m": "km/h"},
              "hourly": {"time": ["2021-06-01T12:00", "2021-06-01T13:00"], "wind_speed_100m": [18, 25.2]}}]
            """
        ),
        new(
            "renewables-ninja",
            "electricity",
            Noon,
            0.5,
            "temperature",
            """
            # Renewables.ninja made up
            # Units: time in UTC, electricity in kW, temperature in deg C
            # {"params": {"lat": 52.4 "lon": 13.2}}
            time,electricity,temperature
            2021-06-01 10:00,500,20
            2021-06-01 11:00,600,21
            """
        ),
        new(
            "wind-toolkit",
            "wind speed at 80m",
            Noon,
            7.5,
            "wind-speed-80",
            """
            SiteID,1,Site Timezone,-7,Data Timezone,-7,Longitude,-105.5,Latitude,40.5
            Year,Month,Day,Hour,Minute,wind speed at 80m (m/s),air temperature at 80m (C)
            2021,6,1,3,30,7.5,11
            2021,6,1,4,30,8.5,12
            """
        ),
        new(
            "synop",
            "07005",
            Noon,
            16.85,
            null,
            """
            numer_sta;date;t
            07005;20210601100000;290.000000
            07015;20210601100000;mq
            07005;20210601130000;291.000000
            07015;20210601130000;280.000000
            """
        ),
        new(
            "smard",
            "Netzlast",
            Noon,
            40_002,
            null,
            """
            Datum von;Datum bis;Netzlast [MWh]
            01.06.2021 12:00;01.06.2021 12:15;10.000,5
            01.06.2021 12:15;01.06.2021 12:30;10.001,5
            """
        ),
        new(
            "esios",
            "Demanda",
            Noon,
            25_000.5,
            null,
            """
            id;name;geoid;geoname;value;datetime
            1;Demanda;;;25000.5;2021-06-01T12:00:00+02:00
            1;Demanda;;;26000.5;2021-06-01T13:00:00+02:00
            """
        )
        {
            Unit = "MW",
        },
        new(
            "opsd",
            "XX_load",
            Noon,
            5000,
            null,
            """
            utc_timestamp,cet_cest_timestamp,XX_load
            2021-06-01T10:00:00Z,2021-06-01T12:00:00+0200,5000
            2021-06-01T11:00:00Z,2021-06-01T13:00:00+0200,5100
            """
        ),
        new(
            "mavir",
            "Terhelés",
            Noon,
            5000,
            null,
            """
            Időpont,Terhelés
            2021.06.01 12:15:00 +0200,5000
            2021.06.01 12:30:00 +0200,5100
            """
        )
        {
            IsWorkbook = true,
        },
        new(
            "terna",
            "Total Load",
            Noon,
            30_000,
            null,
            """
            Date,Total Load [MW]
            2021-06-01 12:00,30000
            2021-06-01 12:15,31000
            Applied filters: none,
            """
        ),
        new(
            "ercot",
            "SYSTEM_WIDE_GEN",
            Noon,
            9000.5,
            null,
            """
            DELIVERY_DATE,HOUR_ENDING,SYSTEM_WIDE_GEN,DSTFlag
            06/01/2021,6,9000.5,N
            06/01/2021,7,9100.5,N
            """
        ),
        new(
            "eco2mix",
            "Consommation",
            Noon,
            50_000,
            null,
            """
            Périmètre;Nature;Date;Heures;Consommation
            France;Données;2021-06-01;12:00;50000
            France;Données;2021-06-01;12:30;51000
            """
        ),
    ];

    public static TheoryData<string> Formats => [.. Examples.Select(example => example.Format)];

    [Fact]
    public void Every_provider_has_an_example() =>
        Assert.Empty(
            Provider.All.Select(provider => provider.Format).Except(Examples.Select(example => example.Format))
        );

    [Theory]
    [MemberData(nameof(Formats))]
    public void No_other_provider_claims_the_file(string format)
    {
        var example = Of(format);
        Assert.Equal(format, Inspection.Of(example.Write(), new()).Format);
        if (format.EndsWith("json", StringComparison.Ordinal))
            return;

        var text = new TextExcerpt(
            CsvReader.Read("a", Utf8Text.Of(example.Text), new()),
            example.IsWorkbook ? "xlsx" : "csv"
        );
        Assert.Equal(format, Provider.All.Single(provider => provider.Recognise(text) is not null).Format);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Its_stamps_and_units_need_no_setting(string format) => Of(format).AssertRead(Of(format).Write());

    [Theory]
    [MemberData(nameof(Formats))]
    public void Inspect_agrees_with_reading(string format)
    {
        var example = Of(format);
        var variables = Inspection.Of(example.Write(), new() { Unit = example.Unit }).Variables;
        var variable = variables.First(one => one.Source.Contains(example.Column, StringComparison.Ordinal));
        Assert.Equal((example.Start, null), (Names.Time(variable.Start!.Value), variable.Problem));
        Assert.NotEmpty(variable.Assumed);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Only_what_leaves_no_doubt_is_weather(string format)
    {
        var example = Of(format);
        if (example.Weather is null)
        {
            Refused(() => DataFile.ReadWeather(example.Write()), "names no place");
            return;
        }

        var variables = DataFile.ReadWeather(example.Write()).Variables.Select(variable => variable.Name);
        Assert.Equal(example.Weather.Split(' '), variables.Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void It_reads_the_same_packed_and_as_windows_saves_it(string format)
    {
        var example = Of(format);
        example.AssertRead(Machine.Write("download.gz", PackedFileTests.Gzipped(File.ReadAllBytes(example.Write()))));

        var zip = Machine.NewPath("download.zip");
        ZipFile.CreateFromDirectory(Path.GetDirectoryName(example.Write())!, zip);
        example.AssertRead(zip);
        if (example.IsWorkbook)
            return;

        byte[] utf16 =
        [
            .. Encoding.Unicode.GetPreamble(),
            .. Encoding.Unicode.GetBytes(example.Text.ReplaceLineEndings("\r\n")),
        ];
        example.AssertRead(Machine.Write("download.txt", utf16));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void It_survives_mutation(string format) =>
        DamageTests.Mutate(File.ReadAllBytes(Of(format).Write()), trials: format == "srw" ? 20 : 100);

    private static Example Of(string format) => Examples.Single(example => example.Format == format);

    private static Example FromSample(
        string format,
        string name,
        string column,
        string start,
        double first,
        string? weather = null
    ) => new(format, column, start, first, weather, File.ReadAllText(Sample(name)));

    /// <summary>A file, with the start in UTC and the first value of one column, and the weather in it.</summary>
    private sealed record Example(
        string Format,
        string Column,
        string Start,
        double First,
        string? Weather,
        string Text
    )
    {
        public string? Unit { get; init; }

        public bool IsWorkbook { get; init; }

        public string Write()
        {
            if (!IsWorkbook)
                return Machine.Write("download", Text);

            var path = Machine.NewPath("download.xlsx");
            var rows = Text.Split('\n').Select(line => line.Split(',')).ToList();
            MiniExcel.SaveAs(
                path,
                rows.Skip(1).Select(cells => rows[0].Zip(cells.Cast<object>()).ToDictionary()).ToList()
            );
            return path;
        }

        public void AssertRead(string path)
        {
            var series = DataFile.ReadSeries(path, Column, new() { Unit = Unit });
            Assert.Equal(Start, Names.Time(series.Axis.Start));
            Assert.Equal(First, series[0], 1e-6);
        }
    }
}
