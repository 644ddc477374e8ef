using Workbench.KernelProfile;

/// <summary>Runs inside the kernel, before its own code. The runtime calls it by this name, in no namespace.</summary>
internal static class StartupHook
{
    /// <summary>The key of <see cref="AppContext.GetData"/> under which a cell finds what saves the profile.</summary>
    public const string SaveKey = "SaveKernelProfile";

    public static void Initialize()
    {
        // The programs that the kernel starts are not profiled.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);

        var compiled = new CompiledMethods();
        void Save(string path, string[] assemblies) => ProfileFile.Write(path, compiled.DefinedIn(assemblies));

        AppContext.SetData(SaveKey, (Action<string, string[]>)Save);
    }
}
