using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;

namespace Workbench.Cli;

/// <summary>
/// Packs the library into the local feed, from which notebooks load it: only a package brings its native parts along.
/// </summary>
internal static class LibraryPackage
{
    private const string Id = "Renewables.Workbench";
    private const string AnyVersion = $"{Id}.*.nupkg";
    private const int FingerprintLength = 16;

    private static readonly TimeSpan LockRetry = TimeSpan.FromMilliseconds(300);

    /// <summary>
    /// Puts the library into the feed, with an MSBuild file that makes a kernel load exactly that build.
    /// </summary>
    /// <remarks>A checkout uses its own sources, and any other workspace the library that came with the tool.</remarks>
    public static async Task<PinnedLibrary> PrepareAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var origin = OriginOf(workspace);
        var package = origin.IsCheckout ? await PackAsync(origin, cancellationToken) : PackageIn(origin);
        CopyInto(workspace.Feed, package);

        // NuGet splits a source at a semicolon, however it is escaped.
        var source = workspace.Feed.Contains(';') ? Path.Combine(Storage.Cache, "feed") : workspace.Feed;
        CopyInto(source, package);

        var version = VersionOf(package);
        return new(version, Pin(workspace, version, source));
    }

    /// <summary>A path for MSBuild, to which a comma or a semicolon would end it, and other signs start a pattern.</summary>
    public static string ForMsBuild(string path) =>
        string.Concat(path.Select(c => ",;%$@'*?".Contains(c) ? $"%{(int)c:X2}" : $"{c}"));

    /// <summary>The version that a kernel of the workspace will load. Nothing is built.</summary>
    public static string VersionFor(Workspace workspace)
    {
        var origin = OriginOf(workspace);
        return origin.IsCheckout ? VersionOfSources(origin) : VersionOf(PackageIn(origin));
    }

    private static void CopyInto(string feed, string package)
    {
        var copy = Path.Combine(feed, Path.GetFileName(package));
        if (!File.Exists(copy))
            Storage.Write(copy, stream => stream.Write(Storage.ReadBytes(package)));
    }

    private static Workspace OriginOf(Workspace workspace) => workspace.IsCheckout ? workspace : Workspace.OfTool();

    private static string PackageIn(Workspace tool) => Directory.GetFiles(tool.Feed, AnyVersion).Single();

    private static string VersionOf(string package) => Path.GetFileNameWithoutExtension(package)[$"{Id}.".Length..];

    // NuGet never unpacks a version twice, so the version is a hash of the sources.
    private static string VersionOfSources(Workspace checkout)
    {
        var release = typeof(LibraryPackage).Assembly.GetName().Version!.ToString(3);
        return $"{release}-local.h{Fingerprint(checkout.Root)}";
    }

    private static async Task<string> PackAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var version = VersionOfSources(workspace);
        var fileName = $"{Id}.{version}.nupkg";
        var package = Path.Combine(workspace.Feed, fileName);

        // A checkout that cannot be written to still serves with the package that it has.
        if (File.Exists(package))
            return package;

        await using var packLock = await LockAsync(Path.Combine(workspace.Scratch, "pack.lock"), cancellationToken);
        if (File.Exists(package))
            return package;

        Terminal.Line("Building the library for the notebooks…");
        var output = Path.Combine(workspace.Scratch, "packed");
        Directory.CreateDirectory(workspace.Feed);
        var arguments = PackArguments(workspace, version, output);
        await Programs.DotnetAsync("Building the library", workspace.Root, arguments, cancellationToken);

        foreach (var older in Directory.GetFiles(workspace.Feed, AnyVersion))
            File.Delete(older);
        File.Move(Path.Combine(output, fileName), package);
        return package;
    }

    private static string[] PackArguments(Workspace workspace, string version, string output) =>
        [
            "pack",
            Path.Combine("src", "Workbench"),
            "--configuration",
            "Release",
            "--disable-build-servers",
            "--verbosity",
            "quiet",
            $"-p:PackageOutputPath={ForMsBuild(output)}",
            $"-p:ArtifactsPath={ForMsBuild(Path.Combine(workspace.Scratch, "build"))}",
            $"-p:PackageVersion={version}",
            "-p:RunAnalyzers=false",
        ];

    // Notebooks ask for any version. Held to one, the restore needs no network, and no package on a public source can
    // win over ours.
    private static string Pin(Workspace workspace, string version, string source)
    {
        var properties = new XElement(
            "PropertyGroup",
            new XElement("RestoreAdditionalProjectSources", ForMsBuild(source)),
            new XElement("RestoreIgnoreFailedSources", true),
            new XElement("NuGetAudit", false)
        );
        var reference = new XElement(
            "PackageReference",
            new XAttribute("Update", Id),
            new XAttribute("Version", $"[{version}]")
        );
        var project = new XElement("Project", properties, new XElement("ItemGroup", reference));
        if (workspace.Feed.AsSpan().ContainsAny("&<\";"))
            project.Add(WithoutListedFeed());

        var path = Path.Combine(workspace.Scratch, "pin.targets");
        if (!File.Exists(path) || File.ReadAllText(path) != project.ToString())
            Storage.WriteText(path, project.ToString());
        return path;
    }

    // The kernel copies the sources of nuget.config into a file of its own, and does not escape their paths.
    private static XElement WithoutListedFeed()
    {
        const string Config = "$(MSBuildProjectDirectory)/NuGet.config";
        const string Text = $"$([System.IO.File]::ReadAllText('{Config}'))";
        const string Mended = $"$([System.Text.RegularExpressions.Regex]::Replace({Text}, '.*workbench-local.*', ''))";

        var rewrite = new XElement(
            "WriteLinesToFile",
            new XAttribute("File", Config),
            new XAttribute("Lines", Mended),
            new XAttribute("Overwrite", true)
        );
        return new(
            "Target",
            new XAttribute("Name", "DropListedWorkbenchFeed"),
            new XAttribute("BeforeTargets", "_GetRestoreSettings"),
            new XAttribute("Condition", $"'$(MSBuildProjectFile)' == 'Project.fsproj' and Exists('{Config}')"),
            rewrite
        );
    }

    private static string Fingerprint(string root)
    {
        string[] candidates =
        [
            .. Directory.GetFiles(Path.Combine(root, "src", "Workbench"), "*", SearchOption.AllDirectories),
            .. Directory.GetFiles(Path.Combine(root, "data"), "*", SearchOption.AllDirectories),
            .. Directory.GetFiles(root, "Directory.*.props"),
        ];
        var files = candidates.Select(path => Path.GetRelativePath(root, path).Replace('\\', '/')).Where(IsSource);

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(SHA256.HashData(File.ReadAllBytes(Path.Combine(root, path))));
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..FingerprintLength];
    }

    private static bool IsSource(string relativePath)
    {
        var isBuildOutput = relativePath.Split('/').Any(part => part is "bin" or "obj");
        var extension = Path.GetExtension(relativePath);
        return !isBuildOutput && extension is ".cs" or ".csproj" or ".props" or ".json" or ".dib" or ".js" or ".css";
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
                await Task.Delay(LockRetry, cancellationToken);
            }
        }
    }
}
