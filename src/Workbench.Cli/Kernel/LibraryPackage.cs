using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;

namespace Workbench.Cli;

/// <summary>Packs the library into the local feed, from which notebooks load it: only a package brings its native parts along.</summary>
internal static class LibraryPackage
{
    private const string Id = "Renewables.Workbench";

    /// <summary>Puts the library into the feed, and returns an MSBuild file that makes a kernel load exactly that build.</summary>
    /// <remarks>A checkout uses its own sources, and any other workspace the library that came with the tool.</remarks>
    public static async Task<string> PrepareAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var origin = workspace.IsCheckout ? workspace : Workspace.OfTool();
        var package = origin.IsCheckout
            ? await PackAsync(origin, cancellationToken)
            : Directory.GetFiles(origin.Feed, $"{Id}.*.nupkg").Single();
        if (Path.Combine(workspace.Feed, Path.GetFileName(package)) is var copy && !File.Exists(copy))
            Storage.Write(copy, stream => stream.Write(Storage.ReadBytes(package)));
        return Pin(workspace, Path.GetFileNameWithoutExtension(package)[(Id.Length + 1)..]);
    }

    private static async Task<string> PackAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        // NuGet never unpacks a version twice, so the version is a hash of the sources.
        var version =
            $"{typeof(LibraryPackage).Assembly.GetName().Version!.ToString(3)}-local.h{Fingerprint(workspace.Root)}";
        var package = Path.Combine(workspace.Feed, $"{Id}.{version}.nupkg");
        await using (await LockAsync(Path.Combine(workspace.Scratch, "pack.lock"), cancellationToken))
        {
            if (!File.Exists(package))
            {
                Terminal.Line("Building the library for the notebooks…");
                var built = Path.Combine(workspace.Scratch, "packed");
                Directory.CreateDirectory(workspace.Feed);
                await Programs.DotnetAsync(
                    "Building the library",
                    workspace.Root,
                    [
                        "pack",
                        Path.Combine("src", "Workbench"),
                        "--configuration",
                        "Release",
                        "--output",
                        built,
                        "--artifacts-path",
                        Path.Combine(workspace.Scratch, "build"),
                        "--disable-build-servers",
                        "--verbosity",
                        "quiet",
                        $"-p:PackageVersion={version}",
                        "-p:RunAnalyzers=false",
                    ],
                    cancellationToken
                );
                foreach (var older in Directory.GetFiles(workspace.Feed, $"{Id}.*.nupkg"))
                    File.Delete(older);
                File.Move(Path.Combine(built, Path.GetFileName(package)), package);
            }
        }
        return package;
    }

    // Notebooks ask for any version. Held to one, the restore needs no network, and no package on a public source can win over ours.
    private static string Pin(Workspace workspace, string version)
    {
        var path = Path.Combine(workspace.Scratch, "pin.targets");
        Storage.WriteText(
            path,
            new XElement(
                "Project",
                new XElement(
                    "PropertyGroup",
                    new XElement("RestoreAdditionalProjectSources", workspace.Feed),
                    new XElement("RestoreIgnoreFailedSources", true),
                    new XElement("NuGetAudit", false)
                ),
                new XElement(
                    "ItemGroup",
                    new XElement(
                        "PackageReference",
                        new XAttribute("Update", Id),
                        new XAttribute("Version", $"[{version}]")
                    )
                )
            ).ToString()
        );
        return path;
    }

    private static string Fingerprint(string root)
    {
        string[] folders = [Path.Combine(root, "src", "Workbench"), Path.Combine(root, "data")];
        var files = folders
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Concat(Directory.GetFiles(root, "Directory.*.props"))
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path =>
                Path.GetExtension(path) is ".cs" or ".csproj" or ".props" or ".json" or ".dib"
                && !path.Split('/').Any(part => part is "bin" or "obj")
            );
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(SHA256.HashData(File.ReadAllBytes(Path.Combine(root, path))));
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }

    private static async Task<FileStream> LockAsync(string path, CancellationToken cancellationToken)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                Terminal.Status("Waiting for another run that builds the library…");
                await Task.Delay(300, cancellationToken);
            }
        }
    }
}
