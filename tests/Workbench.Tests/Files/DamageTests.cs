using System.IO.Compression;
using System.Text;
using CsCheck;

namespace Workbench.Tests;

/// <summary>Damaged and hostile files are read or refused, and never end in another kind of error.</summary>
public class DamageTests
{
    [Theory]
    [InlineData("classic.nc")]
    [InlineData("data64.nc")]
    [InlineData("hdf5.nc")]
    public void Mutated_netcdf(string name) => Mutate(File.ReadAllBytes(NetCdfTests.Sample(name)));

    [Fact]
    public void Mutated_text() =>
        Mutate(
            Encoding.UTF8.GetBytes(
                "Export\nDatum (UTC);Last [MW];\"Wind; an Land [MW]\"\n13.01.2021 00:00;1.234,5;7\n13.01.2021 01:00;2,5;-\n13.01.2021 02:00;3,5;9\n"
            )
        );

    [Fact]
    public void Mutated_xml() => Mutate(FakeServices.Entsoe(Utc(2021), Utc(2021, 1, 2)).Body);

    [Fact]
    public void Mutated_json() =>
        Mutate(
            """
        {"latitude":48,"longitude":16,"utc_offset_seconds":0,"hourly_units":{"time":"iso8601","temperature_2m":"°C"},"hourly":{"time":["2021-01-01T00:00","2021-01-01T01:00"],"temperature_2m":[1.5,null]}}
        """u8.ToArray()
        );

    [SkippableTheory]
    [InlineData("*.grib")]
    [InlineData("*.feather")]
    public void Mutated_downloads(string pattern)
    {
        var smallest = Directory.Exists(Machine.Mirror)
            ? new DirectoryInfo(Machine.Mirror)
                .GetFiles(pattern, SearchOption.AllDirectories)
                .MinBy(file => file.Length)
            : null;
        Machine.Needs(smallest is not null, $"a {pattern} file in the mirror");
        Mutate(File.ReadAllBytes(smallest!.FullName));
    }

    [Fact]
    public void A_header_that_claims_an_absurd_size_is_refused()
    {
        var bytes = File.ReadAllBytes(NetCdfTests.Sample("classic.nc"));
        bytes[bytes.AsSpan().IndexOf("latitude"u8) + 8] = 0x7f;
        Refused(() => DataFile.ReadWeather(Machine.Write("huge.nc", bytes)), "huge.nc");
    }

    [Fact]
    public void A_zip_is_read_whatever_its_name_unless_it_explodes_or_escapes()
    {
        var grid = File.ReadAllBytes(NetCdfTests.Sample("hdf5.nc"));
        Assert.Equal(6, DataFile.ReadWeather(Zip("data_0.nc", grid)).Sites.Count);
        Refused(() => DataFile.ReadWeather(Zip("../data_0.nc", grid)), "outside its folder");
        Refused(() => DataFile.ReadWeather(Zip("zeros.nc", new byte[120_000_000])), "would unpack to");
        Refused(
            () => DataFile.ReadWeather(Machine.Write("cut.nc", File.ReadAllBytes(Zip("data_0.nc", grid))[..^30])),
            "cut-off"
        );
    }

    private static string Zip(string member, byte[] content)
    {
        var path = Machine.NewPath("download.nc");
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var stream = zip.CreateEntry(member).Open();
        stream.Write(content);
        return path;
    }

    // Headers and footers matter most, so two thirds of the changes fall near an end.
    internal static void Mutate(byte[] original, int trials = 400)
    {
        var path = Machine.Write("mutant", original);
        Assert.NotEmpty(Inspection.Of(path, new()).Variables);
        var near = Gen.Int[0, Math.Min(original.Length, 600) - 1];
        var place = Gen.OneOf(near, near.Select(at => original.Length - 1 - at), Gen.Int[0, original.Length - 1]);
        var mutations = Gen.Select(
            Gen.Select(
                place,
                Gen.OneOf(Gen.Byte, Gen.Int[0, 3].Select(edge => new byte[] { 0, 0x7f, 0xff, (byte)'9' }[edge]))
            ).Array[1, 3],
            Gen.Int[0, 7],
            place
        );
        var (random, refused) = (new PCG(1, 42), 0);
        for (var trial = 0; trial < trials; trial++)
        {
            var (changes, cut, length) = mutations.Generate(random, null, out _);
            var bytes = original.ToArray();
            foreach (var (at, value) in changes)
                bytes[at] = value;
            File.WriteAllBytes(path, cut == 0 ? bytes[..length] : bytes);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Inspection.Of(path, new()));
            var megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) >> 20;
            Assert.True(megabytes < 500, $"Trial {trial} took {megabytes} MB: {error}");
            Assert.True(error is null or WorkbenchException, $"Trial {trial}: {error}");
            if (error is not null)
                refused++;
        }
        Assert.InRange(refused, 1, trials);
    }
}
