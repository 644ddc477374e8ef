using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>
/// Keeps what built-in regressors learned, under a hash of the data, the settings and the library's build.
/// </summary>
internal static class FitCache
{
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
        if (CacheEntry.Read(path) is { } saved)
            return regressor.Load(saved);

        var predictor = regressor.Fit(samples, targets, cancellationToken);
        Write(path, predictor);
        return predictor;
    }

    /// <summary>The entry's file, or null for a user's regressor, whose code may have changed.</summary>
    public static string? PathOf(IRegressor regressor, Samples samples, float[] targets) =>
        Regressors.Kind(regressor) is { } kind ? CacheFolder.Fits.Use(Key(kind, regressor, samples, targets)) : null;

    private static void Write(string path, IPredictor predictor)
    {
        try
        {
            CacheEntry.Write(path, predictor.Save);
        }
        catch (WorkbenchException error)
        {
            Work.Notify($"The fitted model is not cached: {error.Message}");
        }
    }

    private static string Key(string kind, IRegressor regressor, Samples samples, float[] targets)
    {
        var build = CacheEntry.Build;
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
