using System.Security.Cryptography;

namespace Workbench;

/// <summary>The library that a run used.</summary>
/// <param name="Version">Its release.</param>
/// <param name="Build">A hash of its sources if the tool built it in a checkout, and otherwise of its assembly.</param>
internal sealed record LibraryBuild(string Version, string Build)
{
    private const int HashLength = 16;

    /// <summary>The library that is running. Inside a program of a single file, it has no assembly to hash.</summary>
    public static LibraryBuild OfThisProcess()
    {
        var assembly = typeof(LibraryBuild).Assembly;
        var version = assembly.GetName().Version!.ToString(3);
        return assembly.Location.Length > 0
            ? OfAssembly(version, assembly.Location)
            : new(version, $"{CacheEntry.Build:N}"[..HashLength]);
    }

    public static LibraryBuild OfAssembly(string version, string path) =>
        new(version, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))[..HashLength]);

    public override string ToString() => $"{Version}, build {Build}";
}
