namespace Workbench.Tests;

/// <summary>Where the real PyPSA is, and the script that has it optimise some folders.</summary>
internal static class RealPyPsa
{
    public static string Python { get; } =
        Storage.Setting("WORKBENCH_PYPSA") ?? Path.Combine(CondaTools.Folder, "python");

    public static string Script => Path.Combine(AppContext.BaseDirectory, "optimise.py");
}
