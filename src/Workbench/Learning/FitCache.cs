using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>Keeps what built-in regressors learned, under a hash of the data, the settings and the library's build.</summary>
internal static class FitCache
{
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
        using var content = new MemoryStream();
        predictor.Save(content);
        try
        {
            Storage.Write(path, stream => stream.Write([.. SHA256.HashData(content.ToArray()), .. content.ToArray()]));
        }
        catch (WorkbenchException error)
        {
            Work.Notify($"The fitted model is not cached: {error.Message}");
        }
        return predictor;
    }

    /// <summary>The entry's file, or null for a user's regressor, whose code may have changed.</summary>
    public static string? PathOf(IRegressor regressor, Samples samples, float[] targets) =>
        Regressors.Kind(regressor) is { } kind
            ? Path.Combine(Storage.Cache, "fits", Key(kind, regressor, samples, targets))
            : null;

    // An entry starts with the hash of the rest, so a damaged one is noticed and fitted again.
    private static MemoryStream? Read(string path) =>
        File.Exists(path)
        && Storage.ReadBytes(path) is { Length: > 32 } bytes
        && SHA256.HashData(bytes.AsSpan(32)).AsSpan().SequenceEqual(bytes.AsSpan(0, 32))
            ? new(bytes, 32, bytes.Length - 32)
            : null;

    private static string Key(string kind, IRegressor regressor, Samples samples, float[] targets)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var gaps = Enumerable.Range(0, samples.Rows).Where(row => !samples.Follows(row));
        hash.AppendData(
            Encoding.UTF8.GetBytes(
                $"{typeof(FitCache).Module.ModuleVersionId} {Simd.Width} {kind} {Regressors.Settings(regressor)} {samples.Columns} {string.Join(',', gaps)};"
            )
        );
        hash.AppendData(MemoryMarshal.AsBytes(targets.AsSpan()));
        foreach (var first in Enumerable.Range(0, (samples.Values.Length >> 24) + 1).Select(chunk => chunk << 24))
        {
            hash.AppendData(
                MemoryMarshal.AsBytes(samples.Values.AsSpan(first, Math.Min(1 << 24, samples.Values.Length - first)))
            );
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
