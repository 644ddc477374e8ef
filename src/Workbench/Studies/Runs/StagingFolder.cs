using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>
/// The folder in which a run's files gather until it has ended. Making one clears those that killed runs left there.
/// </summary>
/// <remarks>
/// Its name holds the owner's machine and process. An owner on another machine, such as a Slurm node, cannot be asked
/// whether it lives, so each owner also renews the folder's time.
/// </remarks>
internal sealed class StagingFolder : IDisposable
{
    private const string Prefix = ".running-";

    private static readonly TimeSpan PauseBetweenSignsOfLife = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);
    private static readonly string ThisMachine = Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(Environment.MachineName))
    )[..8];

    private readonly Timer _signOfLife;

    private StagingFolder(string parent)
    {
        var name = $"{Prefix}{ThisMachine}-{Environment.ProcessId}-{Guid.NewGuid():N}";
        FullName = Directory.CreateDirectory(Path.Combine(parent, name)).FullName;
        _signOfLife = new(_ => Renew(), null, PauseBetweenSignsOfLife, PauseBetweenSignsOfLife);
    }

    public string FullName { get; }

    public static StagingFolder Beside(string runFolder)
    {
        var parent = Directory.CreateDirectory(Path.GetDirectoryName(runFolder)!);
        foreach (var abandoned in parent.GetDirectories($"{Prefix}*").Where(IsAbandoned))
            Remove(abandoned.FullName);
        return new(parent.FullName);
    }

    public void Dispose()
    {
        _signOfLife.Dispose();
        Remove(FullName);
    }

    private static bool IsAbandoned(DirectoryInfo folder)
    {
        // Release 0.1.0 named no owner.
        var nameParts = folder.Name[Prefix.Length..].Split('-');
        if (nameParts is [var id])
            return Guid.TryParseExact(id, "N", out _);
        if (nameParts is not [var machine, var process, _])
            return false;
        if (!int.TryParse(process, CultureInfo.InvariantCulture, out var processId))
            return false;

        var lastSignOfLife = folder.LastWriteTimeUtc;
        if (machine != ThisMachine)
            return lastSignOfLife < DateTime.UtcNow - LongestSilence;

        // A process that started well after the last sign of life has only inherited the id.
        return Processes.StartTimeOf(processId) is not { } started || started > lastSignOfLife + LongestSilence;
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another run has removed it first, or will get the next chance.
        }
    }

    private void Renew()
    {
        try
        {
            Directory.SetLastWriteTimeUtc(FullName, DateTime.UtcNow);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The run has just ended, or will report the fault when it writes its files.
        }
    }
}
