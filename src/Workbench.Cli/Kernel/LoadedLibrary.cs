using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Tells from a kernel's events which build of the library it loaded.</summary>
internal static class LoadedLibrary
{
    private const string LocalMark = "-local.h";

    /// <summary>The library, if the kernel's event says that it was loaded.</summary>
    public static LibraryBuild? In(string eventType, JsonNode content)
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
        return LibraryBuild.OfAssembly(version, assembly);
    }
}
