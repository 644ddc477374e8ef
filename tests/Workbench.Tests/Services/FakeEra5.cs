using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json.Nodes;
using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>Synthetic ERA5 in the two forms that the Climate Data Store is asked for.</summary>
internal static class FakeEra5
{
    private const double Spacing = 0.25;

    // ECMWF's table and number, and the power of two that brings the values into 16 bits.
    private static readonly Variable[] Variables =
    [
        new("u100", 228, 246, -10, (time, _) => Speed(time)),
        new("v100", 228, 247, -10, (_, _) => 0),
        new("u10", 128, 165, -10, (time, _) => Speed(time) / 2),
        new("v10", 128, 166, -10, (_, _) => 0),
        new("t2m", 128, 167, -7, (_, place) => 273.15 + CelsiusAt(place)),
        new("ssrd", 128, 169, 6, (time, place) => 3600 * LightAt(time, place)),
    ];

    /// <summary>The temperature tells the place.</summary>
    public static double CelsiusAt(Site place) => place.Latitude - 40 + place.Longitude / 10;

    /// <summary>The shared irradiance has its noon at 15° E, and the sun takes four minutes for a degree.</summary>
    public static double LightAt(long seconds, Site place) => Light(seconds + (long)(240 * (place.Longitude - 15)));

    /// <summary>A zipped CSV file of the time-series data set.</summary>
    public static byte[] Point(JsonNode inputs)
    {
        var place = Site.At((double)inputs["location"]!["latitude"]!, (double)inputs["location"]!["longitude"]!);
        var days = Array.ConvertAll($"{inputs["date"]![0]}".Split('/'), Date);
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        using (var csv = new StreamWriter(zip.CreateEntry("era5.csv").Open()))
        {
            csv.Write(
                $"valid_time,{string.Join(',', Variables.Select(variable => variable.Name))},latitude,longitude\n"
            );
            foreach (var time in Seconds(days[0], days[1].AddDays(1), step: 3600))
            {
                double[] numbers = [.. Variables.Select(one => one.At(time, place)), place.Latitude, place.Longitude];
                var cells = numbers.Select(number => FormattableString.Invariant($"{number}"));
                csv.Write($"{Names.Time(DateTime.UnixEpoch.AddSeconds(time))}:00,{string.Join(',', cells)}\n");
            }
        }
        return packed.ToArray();
    }

    /// <summary>A GRIB file of the gridded data set, with every combination of the asked dates that exists.</summary>
    public static byte[] Grid(JsonNode inputs)
    {
        IEnumerable<int> Numbers(string name) =>
            inputs[name]!.AsArray().Select(number => int.Parse($"{number}".Split(':')[0], null));
        var times =
            from year in Numbers("year")
            from month in Numbers("month")
            from day in Numbers("day")
            where day <= DateTime.DaysInMonth(year, month)
            from hour in Numbers("time")
            select new DateTime(year, month, day, hour, 0, 0, DateTimeKind.Utc);

        var area = inputs["area"]!.AsArray().GetValues<double>().ToArray();
        var box = new CdsBox(North: area[0], West: area[1], South: area[2], East: area[3]);
        var places = box.GridPoints().OrderByDescending(place => place.Latitude).ToList();
        using var file = new MemoryStream();
        foreach (var time in times)
        {
            foreach (var variable in Variables)
            {
                byte[] sections = [.. Product(variable, time), .. Layout(box), .. Values(variable, time, places)];
                file.Write([.. "GRIB"u8, .. Number(sections.Length + 12, 3), 1, .. sections, .. "7777"u8]);
            }
        }
        return file.ToArray();
    }

    private static byte[] Product(Variable variable, DateTime time)
    {
        const byte Ecmwf = 98;
        byte[] what = [variable.Table, Ecmwf, 0, 255, 0x80, variable.Number, 1, 0, 0];
        int[] date = [(time.Year - 1) % 100 + 1, time.Month, time.Day, time.Hour, 0, 1];
        var century = (byte)((time.Year - 1) / 100 + 1);
        return
        [
            .. Number(52, 3),
            .. what,
            .. date.Select(part => (byte)part),
            .. new byte[6],
            century,
            .. new byte[27],
        ];
    }

    private static byte[] Layout(CdsBox box)
    {
        static byte[] Degrees(double degrees) => Number((int)(1000 * degrees), 3);
        static byte[] Lines(double span) => Number((int)(span / Spacing) + 1, 2);
        byte[] size = [.. Lines(box.East - box.West), .. Lines(box.North - box.South)];
        byte[] corners = [.. Degrees(box.North), .. Degrees(box.West), 0, .. Degrees(box.South), .. Degrees(box.East)];
        return [.. Number(32, 3), 0, 255, 0, .. size, .. corners, .. new byte[9]];
    }

    private static byte[] Values(Variable variable, DateTime time, List<Site> places)
    {
        const int HeaderBytes = 11;
        var section = new byte[HeaderBytes + 2 * places.Count + 1];
        Number(section.Length, 3).CopyTo(section, 0);
        Number(variable.PowerOfTwo, 2).CopyTo(section, 4);
        section[HeaderBytes - 1] = 16;
        foreach (var (index, place) in places.Index())
        {
            var packed = (ushort)Math.Round(Math.ScaleB(variable.At(Seconds(time), place), -variable.PowerOfTwo));
            BinaryPrimitives.WriteUInt16BigEndian(section.AsSpan(HeaderBytes + 2 * index), packed);
        }
        return section;
    }

    // The highest byte comes first, and its highest bit is the sign.
    private static byte[] Number(int value, int length)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, Math.Abs(value));
        if (value < 0)
            bytes[^length] |= 0x80;
        return bytes[^length..];
    }

    private sealed record Variable(string Name, byte Table, byte Number, int PowerOfTwo, Func<long, Site, double> At);
}
