namespace Workbench.Tests;

/// <summary>The programs of <c>environment/environment.yml</c>, where <c>install.sh --tests</c> puts them.</summary>
internal static class CondaTools
{
    public static string Folder { get; } =
        Path.Combine(
            Storage.Setting("WORKBENCH_CONDA")
                ?? Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
                    ".cache/renewables-workbench-tools/conda"
                ),
            "bin"
        );
}
