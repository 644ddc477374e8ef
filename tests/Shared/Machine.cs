using System.Runtime.CompilerServices;

namespace Workbench.Tests;

/// <summary>What the tests find on this machine. They get a cache of their own, and never reach the internet for data.</summary>
internal static class Machine
{
    private static readonly string Scratch = Directory.CreateTempSubdirectory("workbench-tests-").FullName;

    private static readonly LoopbackServer NoService = new(_ => Reply.Text("This test has set up no service.", 418));

    public static string Root { get; } = Cli.Workspace.Find().Root;

    public static string EmptyMirror { get; } = NewFolder();

    /// <summary>A mirror with the sample data: the one that WORKBENCH_MIRROR names, or else the user's cache, laid out as one.</summary>
    public static string Mirror { get; } = FindMirror();

    [ModuleInitializer]
    internal static void Isolate()
    {
        Environment.SetEnvironmentVariable("WORKBENCH_MIRROR", Mirror);
        Environment.SetEnvironmentVariable("WORKBENCH_CACHE", NewFolder());
        foreach (var setting in (string[])["WORKBENCH_DATA", "WORKBENCH_DOWNLOADS", "CDSAPI_KEY", "ENTSOE_API_KEY"])
            Environment.SetEnvironmentVariable(setting, null);
        Environment.SetEnvironmentVariable("CDSAPI_RC", Write(".cdsapirc", ""));
        foreach (var service in (string[])["CDSAPI_URL", "ENTSOE_URL", "OPEN_METEO_URL", "ENERGY_CHARTS_URL"])
            Environment.SetEnvironmentVariable(service, NoService.Url);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(Scratch, recursive: true);
    }

    public static string NewFolder() =>
        Directory.CreateDirectory(Path.Combine(Scratch, Guid.NewGuid().ToString("N")[..10])).FullName;

    public static string NewPath(string name) => Path.Combine(NewFolder(), name);

    public static string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public static string Write(string name, byte[] bytes)
    {
        var path = NewPath(name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>
    /// Skips the test if something is missing. In CI it fails instead, unless WORKBENCH_LEFT_OUT names a file that
    /// lists what was missing.
    /// </summary>
    public static void Needs(bool present, string what)
    {
        if (present)
            return;

        var leftOut = Storage.Setting("WORKBENCH_LEFT_OUT");
        Assert.True(leftOut is not null || Storage.Setting("CI") is null, $"CI must have {what}.");
        if (leftOut is not null)
        {
            lock (Scratch)
                File.AppendAllLines(leftOut, [what]);
        }
        throw new SkipException($"This test needs {what}.");
    }

    public static void NeedsSampleData() =>
        Needs(
            Web.IsUrl(Mirror)
                || Dataset.All.SelectMany(dataset => dataset.Files).All(file => File.Exists(InMirror(Mirror, file))),
            "the sample data: run 'workbench data get', or set WORKBENCH_MIRROR"
        );

    public static Area Sample(string area)
    {
        NeedsSampleData();
        return Catalog.Open(area, DataKind.Sample);
    }

    /// <summary>A table of expected values that may not be part of the project, from the folder that WORKBENCH_REFERENCE names.</summary>
    public static string ReferenceFile(string name)
    {
        var path = Path.GetFullPath(
            Path.Combine(Storage.Setting("WORKBENCH_REFERENCE") ?? Path.Combine(Mirror, "..", "..", "reference"), name),
            Root
        );
        Needs(File.Exists(path), $"{name} in the folder that WORKBENCH_REFERENCE names");
        return path;
    }

    private static string InMirror(string mirror, PinnedFile file) =>
        Path.Combine(mirror, file.Url[FileStore.Prefix.Length..]);

    private static string FindMirror()
    {
        if (Storage.Setting("WORKBENCH_MIRROR") is { } named)
            return Web.IsUrl(named) ? named : Path.GetFullPath(named, Root);
        var (mirror, store) = (NewFolder(), FileStore.Default);
        foreach (
            var file in Dataset.All.SelectMany(dataset => dataset.Files).Where(file => File.Exists(store.PathOf(file)))
        )
        {
            Directory.CreateDirectory(Path.GetDirectoryName(InMirror(mirror, file))!);
            File.Copy(store.PathOf(file), InMirror(mirror, file), overwrite: true);
        }
        return mirror;
    }
}
