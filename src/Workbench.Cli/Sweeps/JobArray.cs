using System.Text.Json;

namespace Workbench.Cli;

/// <summary>What the tasks of one Slurm job array read. A task's number is the index of its run in the plan.</summary>
internal sealed record JobArray(int Version, SweepPlan Plan, KernelSetup Kernel)
{
    public const int CurrentVersion = 1;

    public static JobArray Read(string path) => Json.Read<JobArray>(TextDecoding.Read(path), path, CurrentVersion);

    public void Write(string path) => Storage.WriteText(path, JsonSerializer.Serialize(this, Json.Options));
}
