using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>
/// Keeps what built-in regressors learned, under a hash of the data, the settings and the library's build.
/// </summary>
internal static class FitCache
{
    private const int HashSize = SHA256.HashSizeInBytes;

    // The bytes of all samples may be more than one span can hold.
    private const int ValuesHashedAtOnce = 1 << 24;

    public static IPredictor Fit(
        IRegressor regressor,
        Samples samples,
        float[] targets,
        CancellationToken cancellationToken
    )
    {
        if (PathOf(regressor, samples, targets) is not { } path)
            return regressor.Fit(samples, targets, cancellationToken);
        if (Read(path) is { } saved)
            return regressor.Load(saved);

        var predictor = regressor.Fit(samples, targets, cancellationToken);
        Write(path, predictor);
        return predictor;
    }

    /// <summary>The entry's file, or null for a user's regressor, whose code may have changed.</summary>
    public static string? PathOf(IRegressor regressor, Samples samples, float[] targets) =>
        Regressors.Kind(regressor) is { } kind
            ? Path.Combine(Storage.Cache, "fits", Key(kind, regressor, samples, targets))
            : null;

    // An entry starts with the hash of the rest, so a damaged one is noticed and fitted again.
    private static void Write(string path, IPredictor predictor)
    {
        using var saved = new MemoryStream();
        predictor.Save(saved);
        var content = saved.ToArray();
        byte[] entry = [.. SHA256.HashData(content), .. content];
        try
        {
            Storage.Write(path, stream => stream.Write(entry));
        }
        catch (WorkbenchException error)
        {
            Work.Notify($"The fitted model is not cached: {error.Message}");
        }
    }

    private static MemoryStream? Read(string path)
    {
        if (!File.Exists(path))
            return null;
        var entry = Storage.ReadBytes(path);
        if (entry.Length <= HashSize)
            return null;

        var stated = entry.AsSpan(0, HashSize);
        var actual = SHA256.HashData(entry.AsSpan(HashSize));
        return stated.SequenceEqual(actual) ? new(entry, HashSize, entry.Length - HashSize) : null;
    }

    private static string Key(string kind, IRegressor regressor, Samples samples, float[] targets)
    {
        var build = typeof(FitCache).Module.ModuleVersionId;
        var settings = Regressors.Settings(regressor);
        var gaps = Enumerable.Range(0, samples.Rows).Where(row => !samples.Follows(row));
        var header = $"{build} {Simd.Width} {kind} {settings} {samples.Columns} {string.Join(',', gaps)};";

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(header));
        hash.AppendData(MemoryMarshal.AsBytes(targets.AsSpan()));
        var rest = samples.Values.AsSpan();
        while (!rest.IsEmpty)
        {
            var count = Math.Min(ValuesHashedAtOnce, rest.Length);
            hash.AppendData(MemoryMarshal.AsBytes(rest[..count]));
            rest = rest[count..];
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
