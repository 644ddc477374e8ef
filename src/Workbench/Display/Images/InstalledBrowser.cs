using System.ComponentModel;
using System.Diagnostics;

namespace Workbench;

/// <summary>A Chrome, Edge or Chromium that is already on this machine, run without a window on a local page.</summary>
internal sealed record InstalledBrowser(string Program)
{
    private const string Setting = "WORKBENCH_CHROMIUM";
    private const int ErrorLinesShown = 5;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "chrome",
        "microsoft-edge",
        "microsoft-edge-stable",
        "msedge",
    ];

    // The page needs nothing but itself, so no name resolves and no service of the browser's starts.
    private static readonly string[] Flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--no-proxy-server",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-extensions",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--password-store=basic",
        "--use-mock-keychain",
    ];

    /// <summary>Whether it leaves the processor to other work.</summary>
    public bool Yields { get; init; }

    /// <summary>Ends the browser, as the stop of a cell also does.</summary>
    public CancellationToken Cancellation { get; init; }

    public static InstalledBrowser Find() => Find(Storage.Setting(Setting), UsualPlaces());

    public static InstalledBrowser? FindIfAny()
    {
        try
        {
            return Find();
        }
        catch (WorkbenchException)
        {
            return null;
        }
    }

    /// <summary>The browser that the user named, or else the first that is in one of some places.</summary>
    public static InstalledBrowser Find(string? named, IEnumerable<string> places)
    {
        if (named is not null)
        {
            var path = OnSearchPath(named).Prepend(named).FirstOrDefault(File.Exists);
            return new(path ?? throw new WorkbenchException($"{Setting} names {named}, and there is no such file."));
        }

        var found = places.FirstOrDefault(File.Exists);
        return new(
            found
                ?? throw new WorkbenchException(
                    "Saving a figure as SVG, PDF or PNG needs Chrome, Edge or Chromium, and none was found. "
                        + $"Install one, or set {Setting} to its path. "
                        + "Or save the figure as .html, and use the SVG button of its toolbar."
                )
        );
    }

    public static IEnumerable<string> UsualPlaces()
    {
        IEnumerable<string> installed = [];
        if (OperatingSystem.IsWindows())
            installed = WindowsPlaces();
        else if (OperatingSystem.IsMacOS())
            installed = MacPlaces();
        return Commands.SelectMany(OnSearchPath).Concat(installed);
    }

    /// <summary>Opens a page, with a new profile beside it, and gives what the browser printed.</summary>
    public string Open(string page, params string[] task)
    {
        var profile = Path.Combine(Path.GetDirectoryName(page)!, "profile");
        List<string> arguments = [.. Flags, $"--user-data-dir={profile}", .. task, FileAddress(page)];

        // Chromium's sandbox refuses to start for root, as in a container.
        if (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess)
            arguments.Insert(0, "--no-sandbox");

        using var work = new Work("Drawing the figure", total: 1, Cancellation);
        using var process = Start(arguments);
        using var stop = work.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new WorkbenchException($"{Program} did not draw the figure within {Names.Duration(Patience)}.");
        }

        work.Token.ThrowIfCancellationRequested();
        if (process.ExitCode == 0)
            return output.Result;

        var lastErrors = string.Join('\n', errors.Result.Trim().Split('\n').TakeLast(ErrorLinesShown));
        throw new WorkbenchException($"{Program} stopped with exit code {process.ExitCode}. {lastErrors}".Trim());
    }

    private static string FileAddress(string path)
    {
        var parts = path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
        var escaped = string.Join('/', parts).Replace("%3A", ":", StringComparison.Ordinal);
        return escaped.StartsWith('/') ? $"file://{escaped}" : $"file:///{escaped}";
    }

    private static IEnumerable<string> OnSearchPath(string command)
    {
        var fileName = OperatingSystem.IsWindows() ? $"{command}.exe" : command;
        var folders = (Storage.Setting("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Select(folder => Path.Combine(folder, fileName));
    }

    private static IEnumerable<string> WindowsPlaces()
    {
        string[] roots = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
        string[] programs =
        [
            @"Google\Chrome\Application\chrome.exe",
            @"Microsoft\Edge\Application\msedge.exe",
            @"Chromium\Application\chrome.exe",
        ];
        return roots.Select(Storage.Setting).OfType<string>().SelectMany(_ => programs, Path.Combine);
    }

    private static IEnumerable<string> MacPlaces()
    {
        string[] roots = ["/", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
        string[] names = ["Google Chrome", "Microsoft Edge", "Chromium"];
        return roots.SelectMany(
            _ => names,
            (root, name) => Path.Combine(root, "Applications", $"{name}.app", "Contents", "MacOS", name)
        );
    }

    private Process Start(List<string> arguments)
    {
        var start = new ProcessStartInfo(Program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            var process = Process.Start(start)!;
            if (Yields && !process.HasExited)
                process.PriorityClass = ProcessPriorityClass.Idle;
            return process;
        }
        catch (Win32Exception error)
        {
            throw new WorkbenchException($"{Program} could not be started: {error.Message}", error);
        }
    }
}
