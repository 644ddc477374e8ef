using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>The library that a run's kernel loaded.</summary>
/// <param name="Version">Its release.</param>
/// <param name="Build">A hash of its sources if it was built in a checkout, and otherwise of its assembly.</param>
internal sealed record LibraryBuild(string Version, string Build)
{
    private const string LocalMark = "-local.h";
    private const int HashLength = 16;

    /// <summary>The library, if the kernel's event says that it was loaded.</summary>
    public static LibraryBuild? LoadedBy(string eventType, JsonNode content)
    {
        var package = eventType == "PackageAdded" ? content["packageReference"] : null;
        var name = (string?)package?["packageName"];
        if (!"Renewables.Workbench".Equals(name, StringComparison.OrdinalIgnoreCase))
            return null;

        var version = (string)package!["packageVersion"]!;
        if (version.Split(LocalMark) is [var release, var sources])
            return new(release, sources);

        var assemblies = package["assemblyPaths"]!.AsArray().Select(path => (string)path!);
        var assembly = assemblies.Single(path => Path.GetFileName(path) == "Workbench.dll");
        return new(version, Convert.ToHexStringLower(SHA256.HashData(Storage.ReadBytes(assembly)))[..HashLength]);
    }

    public override string ToString() => $"{Version}, build {Build}";
}
