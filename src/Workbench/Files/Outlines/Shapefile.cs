using System.Buffers.Binary;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;

namespace Workbench;

/// <summary>
/// Reads the polygons of a shapefile in degrees: from a .shp and the files beside it, or from a zip of them.
/// </summary>
internal static class Shapefile
{
    private const int HeaderBytes = 100;
    private const int RecordHeaderBytes = 8;
    private const int PolygonHeaderBytes = 44;
    private const int PointBytes = 16;

    public static bool IsAt(string path) =>
        FileSignature.Of(path) switch
        {
            FileKind.Shapefile => true,
            FileKind.Zip => Archive.Names(path).Exists(IsShp),
            _ => false,
        };

    /// <summary>Whether a file is one of those that stand beside a .shp.</summary>
    public static bool IsCompanion(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".shx" or ".dbf" or ".prj" or ".cpg" or ".sbn" or ".sbx" or ".qix"
        || path.EndsWith(".shp.xml", StringComparison.OrdinalIgnoreCase);

    public static List<IFeature> Features(string path)
    {
        var files = FileSignature.Of(path) == FileKind.Zip ? Archive.Unpack(path) : Beside(path);
        var mains = files.FindAll(file => IsShp(file.Name));
        Require.That(
            mains.Count == 1,
            $"{path} holds several shapefiles: {Names.List(mains.Select(file => file.Name))}. "
                + "Unpack it, and read the one that you want."
        );

        string? Part(string extension)
        {
            var name = Path.ChangeExtension(mains[0].Name, extension);
            return files.Find(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Path;
        }

        var isProjected =
            Part("prj") is { } projection && MapProjection.IsEuropeanGrid(path, TextDecoding.Read(projection));
        var shapes = Storage.ReadBytes(mains[0].Path);
        var table = Part("dbf") is { } dbf ? Storage.ReadBytes(dbf) : null;
        var encoding = Part("cpg") is { } codePage ? TextDecoding.Read(codePage).Trim() : null;
        try
        {
            var features = Read(path, shapes, table, encoding);
            if (isProjected)
                features.ForEach(feature => feature.Geometry.Apply(new ToDegrees()));
            return features;
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            // The library reports damage with exceptions of any type.
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off shapefile. Fetch it again. ({error.Message})",
                error
            );
        }
    }

    private static bool IsShp(string name) => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase);

    private static List<UnpackedFile> Beside(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var neighbours = Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var companions = neighbours.Where(file => IsCompanion(file) && Path.GetFileNameWithoutExtension(file) == name);
        return [new($"{name}.shp", path), .. companions.Select(file => new UnpackedFile(Path.GetFileName(file), file))];
    }

    private static List<IFeature> Read(string path, byte[] shapes, byte[]? table, string? encoding)
    {
        CheckRecords(path, shapes);
        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.FixInvalidShapes };
        using var reader = Shp.OpenRead(new MemoryStream(shapes), options);
        var geometries = reader.ToList();
        var attributes = table is null ? null : Attributes(table, encoding);
        if (attributes is not null && attributes.Count != geometries.Count)
        {
            throw new InvalidDataException(
                $"It has {geometries.Count} shapes, and {attributes.Count} rows of attributes."
            );
        }

        IFeature FeatureOf(Geometry shape, int index) =>
            new NetTopologySuite.Features.Feature(shape, attributes?[index] ?? new AttributesTable());
        return [.. geometries.Select(FeatureOf)];
    }

    private static List<IAttributesTable> Attributes(byte[] table, string? codePage)
    {
        // The library sets aside memory for as many rows as the header claims.
        long claimedRows = BinaryPrimitives.ReadUInt32LittleEndian(table.AsSpan(4));
        var rowBytes = BinaryPrimitives.ReadUInt16LittleEndian(table.AsSpan(10));
        if (claimedRows * Math.Max(1, (int)rowBytes) > table.Length)
            throw new InvalidDataException($"Its attributes claim {claimedRows:N0} rows.");

        var encoding = TextDecoding.Find(codePage) ?? TextDecoding.Find($"windows-{codePage}");
        using var reader = new DbfReader(new MemoryStream(table), encoding);
        var rows = new List<IAttributesTable>();
        while (reader.Read(out var row, out _))
            rows.Add(row);
        return rows;
    }

    // The library sets aside memory for whatever counts a record claims, and stops quietly where a file is cut off.
    private static void CheckRecords(string path, byte[] shapes)
    {
        int BigEndian(int at) => BinaryPrimitives.ReadInt32BigEndian(shapes.AsSpan(at));
        int LittleEndian(int at) => BinaryPrimitives.ReadInt32LittleEndian(shapes.AsSpan(at));

        if (2L * BigEndian(24) != shapes.Length)
        {
            throw new InvalidDataException(
                $"It should have {2L * BigEndian(24):N0} bytes, and has {shapes.Length:N0}."
            );
        }
        Require.That(LittleEndian(32) is 5 or 15 or 25, $"{path} holds points or lines, and no polygon.");

        var record = HeaderBytes;
        while (record < shapes.Length)
        {
            var content = record + RecordHeaderBytes;
            var length = 2L * BigEndian(record + 4);
            var isNull = LittleEndian(content) == 0;
            long parts = isNull ? 0 : LittleEndian(content + 36);
            long points = isNull ? 0 : LittleEndian(content + 40);
            var needed = isNull ? sizeof(int) : PolygonHeaderBytes + sizeof(int) * parts + PointBytes * points;
            if (parts < 0 || points < 0 || needed > length || content + length > shapes.Length)
                throw new InvalidDataException($"The shape at byte {record:N0} claims more than it holds.");

            int[] partStarts =
            [
                .. Enumerable
                    .Range(0, (int)parts)
                    .Select(part => LittleEndian(content + PolygonHeaderBytes + sizeof(int) * part)),
            ];
            var areInOrder = partStarts is [] or [0, ..] && partStarts.Order().SequenceEqual(partStarts);
            if (!areInOrder || partStarts.LastOrDefault() > points)
                throw new InvalidDataException($"The rings of the shape at byte {record:N0} lie outside it.");
            record = (int)(content + length);
        }
    }

    private sealed class ToDegrees : IEntireCoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq)
        {
            for (var i = 0; i < seq.Count; i++)
            {
                var (latitude, longitude) = EuropeanGrid.Unproject(seq.GetX(i), seq.GetY(i));
                seq.SetX(i, longitude);
                seq.SetY(i, latitude);
            }
        }
    }
}
