namespace Workbench;

/// <summary>A lock that holds across processes, and that the system lifts if its holder is killed.</summary>
internal static class FileLock
{
    private const int BusyOnLinux = 11;
    private const int BusyOnMacOs = 35;
    private const int BusyOnWindows = unchecked((int)0x80070020);

    // Windows denies access to a lock file for the moment in which its last holder deletes it.
    private const int MostDenialsOnWindows = 20;

    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromMilliseconds(50);
    private static readonly FileStreamOptions Exclusive = new()
    {
        Mode = FileMode.OpenOrCreate,
        Access = FileAccess.ReadWrite,
        Share = FileShare.None,
        Options = FileOptions.DeleteOnClose,
    };

    /// <summary>Waits until nobody else works on a file, and keeps others off until the result is disposed.</summary>
    public static IDisposable Take(string guardedFile, CancellationToken cancellationToken)
    {
        var path = $"{guardedFile}.lock";
        var denialsLeft = OperatingSystem.IsWindows() ? MostDenialsOnWindows : 0;
        while (true)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                var held = new FileStream(path, Exclusive);
                Work.Note(null);
                return held;
            }
            catch (IOException error) when (error.HResult is BusyOnLinux or BusyOnMacOs or BusyOnWindows)
            {
                Work.Note("waiting for another run that is fetching");
            }
            catch (UnauthorizedAccessException) when (denialsLeft > 0)
            {
                denialsLeft--;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new WorkbenchException(
                    $"The cache cannot be written: {error.Message} Set WORKBENCH_CACHE to a folder of your own.",
                    error
                );
            }
            Task.Delay(PauseBetweenTries, cancellationToken).GetAwaiter().GetResult();
        }
    }
}
