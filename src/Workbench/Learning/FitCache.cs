using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>
/// Keeps what built-in regressors learned, under a hash of the data, the settings and the library's build.
/// </summary>
internal static class FitCache
{
    /// <param name="regressor">What learns.</param>
    /// <param name="fingerprint">A hash of the samples.</param>
    /// <param name="samples">They are only made if the fit is not cached.</param>
    /// <param name="targets">One for each row.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    public static IPredictor Fit(
        IRegressor regressor,
        UInt128 fingerprint,
        Lazy<Samples> samples,
        float[] targets,
        CancellationToken cancellationToken
    )
    {
        if (PathOf(regressor, fingerprint, targets) is not { } path)
            return regressor.Fit(samples.Value, targets, cancellationToken);
        if (CacheEntry.Read(path) is { } saved)
            return regressor.Load(saved);

        var predictor = regressor.Fit(samples.Value, targets, cancellationToken);
        CacheEntry.WriteFit(path, predictor.Save);
        return predictor;
    }

    /// <summary>The entry's file, or null for a user's regressor, whose code may have changed.</summary>
    public static string? PathOf(IRegressor regressor, UInt128 fingerprint, float[] targets) =>
        Regressors.Kind(regressor) is { } kind
            ? CacheFolder.Fits.Use(Key(kind, regressor, fingerprint, targets))
            : null;

    private static string Key(string kind, IRegressor regressor, UInt128 fingerprint, float[] targets)
    {
        var header = $"{CacheEntry.Build} {Simd.Width} {kind} {Regressors.Settings(regressor)} {fingerprint};";

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(header));
        hash.AppendData(MemoryMarshal.AsBytes(targets.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
