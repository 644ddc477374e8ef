namespace Workbench;

/// <summary>Reads GRIB edition 1 with simple packing on regular grids, as ERA5 and ERA5-Land come. A file is a row of messages, one for each variable and time.</summary>
internal static class Grib1
{
    // ECMWF's parameter tables 128 and 228.
    private static readonly Dictionary<(int Table, int Number), (string Name, string Unit)> Parameters = new()
    {
        [(128, 34)] = ("sst", "K"),
        [(128, 134)] = ("sp", "Pa"),
        [(128, 139)] = ("stl1", "K"),
        [(128, 151)] = ("msl", "Pa"),
        [(128, 164)] = ("tcc", "(0 - 1)"),
        [(128, 165)] = ("10u", "m s**-1"),
        [(128, 166)] = ("10v", "m s**-1"),
        [(128, 167)] = ("2t", "K"),
        [(128, 168)] = ("2d", "K"),
        [(128, 169)] = ("ssrd", "J m**-2"),
        [(128, 176)] = ("ssr", "J m**-2"),
        [(128, 207)] = ("10si", "m s**-1"),
        [(128, 212)] = ("tisr", "J m**-2"),
        [(128, 228)] = ("tp", "m"),
        [(128, 235)] = ("skt", "K"),
        [(128, 244)] = ("fsr", "m"),
        [(128, 130)] = ("t", "K"),
        [(128, 131)] = ("u", "m s**-1"),
        [(128, 132)] = ("v", "m s**-1"),
        [(228, 21)] = ("fdir", "J m**-2"),
        [(228, 246)] = ("100u", "m s**-1"),
        [(228, 247)] = ("100v", "m s**-1"),
    };

    public static List<GridField> Read(string path)
    {
        using var stream = Storage.Open(path);
        var (messages, grids) = (new List<Message>(), new Dictionary<string, GridPlaces>());
        for (long position = 0; (position = Next(path, stream, position)) >= 0; position += messages[^1].Length)
            messages.Add(Describe(path, stream, position, grids));
        return
        [
            .. messages
                .GroupBy(message => (message.Name, message.Places))
                .Select(same =>
                {
                    var ordered = same.OrderBy(message => message.Time).ToArray();
                    Require.That(
                        ordered.DistinctBy(message => message.Time).Count() == ordered.Length,
                        $"{path} holds '{same.Key.Name}' several times for one moment, as ensembles and forecasts do. Download the reanalysis alone."
                    );
                    return new GridField(
                        path,
                        same.Key.Name,
                        ordered[0].Unit,
                        [.. ordered.Select(message => message.Time)],
                        same.Key.Places,
                        (first, count, places) =>
                        {
                            using var again = Storage.Open(path);
                            var series = Array.ConvertAll(places, _ => new double[count]);
                            for (var step = 0; step < count; step++)
                            {
                                foreach (
                                    var (place, value) in Values(path, again, ordered[first + step], places).Index()
                                )
                                {
                                    series[place][step] = value;
                                }
                            }
                            return series;
                        }
                    );
                }),
        ];
    }

    // Messages may be padded with zeros.
    private static long Next(string path, FileStream stream, long position)
    {
        stream.Position = position;
        int first;
        while ((first = stream.ReadByte()) == 0)
            position++;
        return first < 0 ? -1
            : Bytes(path, stream, position, 4).AsSpan().SequenceEqual("GRIB"u8) ? position
            : throw Damaged(path, $"there is no message at byte {position:N0}");
    }

    private static Message Describe(string path, FileStream stream, long position, Dictionary<string, GridPlaces> grids)
    {
        var start = Bytes(path, stream, position, 36);
        Require.That(
            start[7] == 1,
            $"{path} holds GRIB edition {start[7]}, and only edition 1 is read. Download the data as NetCDF."
        );
        var (length, product) = (Unsigned(start, 4, 3), start[8..]);
        if (length < 100 || !Bytes(path, stream, position + length - 4, 4).AsSpan().SequenceEqual("7777"u8))
            throw Damaged(path, $"the message at byte {position:N0} has no end");
        Require.That(
            (product[7] & 0x80) != 0,
            $"{path} refers to a grid that it does not describe. Download the data as NetCDF."
        );
        var gridAt = 8 + Unsigned(product, 0, 3);
        var grid = Bytes(path, stream, position + gridAt, 28);
        if (!grids.TryGetValue(Convert.ToHexString(grid), out var places))
            grids[Convert.ToHexString(grid)] = places = Places(path, grid);

        var (name, unit) =
            product[4] == 98 && Parameters.TryGetValue((product[3], product[8]), out var known)
                ? known
                : ($"parameter {product[3]}.{product[8]}", null!);
        if (product[9] is 100 or 105 or 109)
            name += $"[level={Unsigned(product, 10, 2)}]";
        var hours =
            product[17] switch
            {
                0 => 1 / 60.0,
                1 => 1,
                2 => 24,
                10 => 3,
                11 => 6,
                12 => 12,
                _ => 0,
            }
            * product[20] switch
            {
                10 => Unsigned(product, 18, 2),
                >= 2 and <= 5 => product[19],
                0 => product[18],
                _ => 0,
            };
        var year = 100 * (product[24] - 1) + product[12];
        if (
            year is < 1600 or > 2600
            || product[13] is < 1 or > 12
            || product[14] < 1
            || product[14] > DateTime.DaysInMonth(year, product[13])
        )
        {
            throw Damaged(path, "a message has an impossible date");
        }

        var time = new DateTime(year, product[13], product[14], 0, 0, 0, DateTimeKind.Utc)
            .AddHours(product[15] + hours)
            .AddMinutes(product[16]);
        return new(
            position,
            length,
            name,
            unit,
            time,
            places,
            gridAt + Unsigned(grid, 0, 3),
            (product[7] & 0x40) != 0,
            Signed(product, 26, 2)
        );
    }

    private static GridPlaces Places(string path, byte[] grid)
    {
        var (columns, rows, scanning) = (Unsigned(grid, 6, 2), Unsigned(grid, 8, 2), grid[27]);
        Require.That(
            grid[5] == 0 && columns != 0xFFFF,
            $"{path} is not on a regular grid of latitudes and longitudes. Ask the service for one, or for NetCDF."
        );
        double north = Signed(grid, 10, 3) / 1e3,
            west = Signed(grid, 13, 3) / 1e3,
            south = Signed(grid, 17, 3) / 1e3,
            east = Signed(grid, 20, 3) / 1e3;
        if (
            (long)columns * rows is 0 or > ArrayVariable.MostValues
            || Math.Max(Math.Abs(north), Math.Abs(south)) > 90
            || Math.Max(Math.Abs(west), Math.Abs(east)) > 360
        )
        {
            throw Damaged(path, $"it claims a grid of {rows} × {columns} points from {north}, {west}");
        }

        var westward = (scanning & 0x80) != 0;
        if (westward ? east > west : east < west)
            east += westward ? -360 : 360;
        static double[] Line(double from, double to, int count) =>
            [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / Math.Max(1.0, count - 1)))];
        return new(
            Line(north, south, rows),
            [.. Line(west, east, columns).Select(longitude => (longitude + 720) % 360)],
            crossed: true,
            longitudeFirst: (scanning & 0x20) != 0
        );
    }

    // A value is (reference + packed·2^binary) / 10^decimal. With a bitmap, only the points that it marks are packed.
    private static double[] Values(string path, FileStream stream, Message message, int[] places)
    {
        var (bytes, at, count) = (
            Bytes(path, stream, message.Position, message.Length),
            message.AfterGrid,
            message.Places.Count
        );
        int[]? packedAt = null;
        if (message.HasBitmap)
        {
            if (at + 6L + (count + 7) / 8 > bytes.Length)
                throw Damaged(path, "a bitmap is too short");
            (packedAt, count) = (new int[count], 0);
            for (var point = 0; point < packedAt.Length; point++)
                packedAt[point] = (bytes[at + 6 + point / 8] >> (7 - point % 8) & 1) == 1 ? count++ : -1;
            at += Unsigned(bytes, at, 3);
        }
        if (
            at + 11L > bytes.Length
            || bytes[at + 10] > 32
            || at + 11 + ((long)count * bytes[at + 10] + 7) / 8 > bytes.Length - 4
        )
        {
            throw Damaged(path, "a message has too few values");
        }

        Require.That(
            (bytes[at + 3] & 0xC0) == 0,
            $"{path} is packed in a way that is not read. Download the data as NetCDF."
        );

        // The reference is an IBM float: a sign, a power of 16 in excess of 64, and a 24-bit fraction.
        var reference =
            (bytes[at + 6] < 128 ? 1 : -1)
            * Math.ScaleB(Unsigned(bytes, at + 7, 3), 4 * ((bytes[at + 6] & 127) - 64) - 24);
        var (binary, width, factor) = (Signed(bytes, at + 4, 2), bytes[at + 10], Math.Pow(10, -message.DecimalScale));
        return Array.ConvertAll(places, place =>
        {
            var bit = (long)(packedAt?[place] ?? place) * width;
            if (packedAt?[place] < 0)
                return double.NaN;
            var window = 0L;
            for (var i = 0; i < 5; i++)
                window = window << 8 | bytes[Math.Min(bytes.Length - 1, at + 11 + bit / 8 + i)];
            return (reference + Math.ScaleB(window >> (int)(40 - width - bit % 8) & (1L << width) - 1, binary))
                * factor;
        });
    }

    private static int Unsigned(byte[] bytes, int at, int length) =>
        bytes.Skip(at).Take(length).Aggregate(0, (value, next) => value << 8 | next);

    private static int Signed(byte[] bytes, int at, int length) =>
        (bytes[at] < 128 ? 1 : -1) * (Unsigned(bytes, at, length) & (1 << 8 * length - 1) - 1);

    private static byte[] Bytes(string path, FileStream stream, long position, int length)
    {
        var bytes = new byte[length];
        stream.Position = position;
        return stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length
            ? bytes
            : throw Damaged(path, "it ends inside a message");
    }

    private static WorkbenchException Damaged(string path, string cause) =>
        new($"{path} is a damaged or cut-off GRIB file: {cause}. Fetch it again.");

    private sealed record Message(
        long Position,
        int Length,
        string Name,
        string? Unit,
        DateTime Time,
        GridPlaces Places,
        int AfterGrid,
        bool HasBitmap,
        int DecimalScale
    );
}
