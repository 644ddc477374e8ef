using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Workbench;

/// <summary>
/// Keeps the series that were read from pinned files, under a hash of the files, the settings and the build.
/// </summary>
internal sealed class ParsedSeries(AreaInputs inputs)
{
    /// <summary>The series that some inputs give. A user's own files are read anew each time.</summary>
    public TimeSeries Get(InputEntry[] sources, Func<TimeSeries> read)
    {
        if (Array.Exists(sources, input => input.Dataset is null))
            return read();

        var path = PathOf(sources);
        if (CacheEntry.Read(path) is { } saved)
        {
            // They are inputs of the run all the same.
            foreach (var file in sources.SelectMany(inputs.PinnedPaths))
                Storage.Open(file).Dispose();
            return Load(saved, inputs.Credit(sources[0]));
        }

        var series = read();
        Keep(path, series);
        return series;
    }

    private static void Keep(string path, TimeSeries series)
    {
        try
        {
            CacheEntry.Write(path, stream => Save(series, stream));
        }
        catch (WorkbenchException)
        {
            // A cache that cannot be written only costs time.
        }
    }

    private static void Save(TimeSeries series, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(series.Name);
        writer.Write((int)series.Unit);
        writer.Write(series.Axis.Start.Ticks);
        writer.Write(series.Axis.Step.Ticks);
        writer.Write(series.Axis.Count);
        writer.Write(MemoryMarshal.AsBytes(series.Data.AsSpan()));
    }

    private static TimeSeries Load(Stream stream, Provenance provenance)
    {
        using var reader = new BinaryReader(stream);
        var name = reader.ReadString();
        var unit = (Unit)reader.ReadInt32();
        var axis = new TimeAxis(start: new(reader.ReadInt64()), step: new(reader.ReadInt64()), reader.ReadInt32());
        var values = new double[axis.Count];
        stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return new(values, name, axis, unit, provenance);
    }

    // The build holds the files' checksums, against which they were verified when the area was opened.
    private static string PathOf(InputEntry[] sources)
    {
        var key = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(sources, Json.Options));
        return CacheFolder.Parsed.Use($"{CacheEntry.Build:N}", Convert.ToHexStringLower(key));
    }
}
