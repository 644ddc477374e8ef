using System.Diagnostics;
using System.IO.Pipes;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>A running kernel that takes one cell at a time, as a line of JSON on its standard input.</summary>
internal sealed class KernelSession : IDisposable
{
    private const int ErrorLinesShown = 10;
    private const string NoJavaScript =
        "This JavaScript cell was not run, and cannot be shown offline. It needs Polyglot Notebooks.";

    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly SemaphoreSlim _turnToWrite = new(1);
    private readonly AnonymousPipeServerStream _stops = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private int _submitted;

    /// <summary>Starts a kernel in a folder. With no folder for results, as in the lab, it only shows them.</summary>
    public KernelSession(KernelSetup setup, string folder, string? resultsFolder)
    {
        var environment = setup.Environment.AsEnumerable();
        if (resultsFolder is not null)
            environment = environment.Append(new(RunContext.FolderSetting, resultsFolder));

        string[] arguments = [setup.Quickest(), "stdio", "--working-dir", folder];
        var start = Programs.Describe(Programs.Dotnet, arguments, folder, environment);
        _process = Programs.StartGuarded(start, redirect: true);
        _errors = _process.StandardError.ReadToEndAsync();
        StopHandle = _stops.GetClientHandleAsString();
        _stops.DisposeLocalCopyOfClientHandle();
    }

    public bool HasEnded => _process.HasExited;

    /// <summary>The kernel's end of a pipe on which each byte asks the running cell to stop.</summary>
    public string StopHandle { get; }

    /// <summary>
    /// Runs code, and passes on each event that it causes. Returns why it failed, or null if it did not.
    /// </summary>
    public Task<string?> RunAsync(string code, Action<string, JsonNode> onEvent, CancellationToken cancellationToken) =>
        SendAsync("SubmitCode", new JsonObject { ["code"] = code }, onEvent, cancellationToken);

    /// <summary>Runs a cell on one of the kernel's languages, and answers as the other overload does.</summary>
    public Task<string?> RunAsync(
        string code,
        string language,
        Action<string, JsonNode> onEvent,
        CancellationToken cancellationToken
    )
    {
        // Only an editor brings a kernel for JavaScript. Such a cell is for the eye, so the notebook can go on.
        var command = Polyglot.KernelOfCode(code, language) switch
        {
            "javascript" => new JsonObject { ["code"] = Html.Notice(NoJavaScript), ["targetKernelName"] = "html" },
            _ when language == "markdown" => new() { ["code"] = $"#!markdown\n{code}" },
            _ => new() { ["code"] = code, ["targetKernelName"] = language },
        };
        return SendAsync("SubmitCode", command, onEvent, cancellationToken);
    }

    /// <summary>Sends any of the kernel's commands, and answers as a cell does.</summary>
    public async Task<string?> SendAsync(
        string commandType,
        JsonObject command,
        Action<string, JsonNode> onEvent,
        CancellationToken cancellationToken
    )
    {
        using var stop = cancellationToken.Register(() => _process.Kill(entireProcessTree: true));
        var token = await WriteAsync(commandType, command);

        while (await _process.StandardOutput.ReadLineAsync(cancellationToken) is { } line)
        {
            if (!line.StartsWith("{\"event\"", StringComparison.Ordinal))
                continue;

            var envelope = JsonNode.Parse(line)!;
            var type = (string)envelope["eventType"]!;
            var content = envelope["event"]!;
            var isAboutThisCell = (string?)envelope["command"]?["token"] == token;
            if (isAboutThisCell && type == "CommandSucceeded")
                return null;
            if (isAboutThisCell && type == "CommandFailed")
                return (string?)content["message"] ?? "The kernel gave no reason.";
            onEvent(type, content);
        }
        return await DescribeExitAsync(cancellationToken);
    }

    /// <summary>Asks the running cell's code to stop, which the <see cref="Prelude"/> passes on.</summary>
    public void AskToStop()
    {
        try
        {
            _stops.WriteByte(0);
        }
        catch (IOException)
        {
            // The kernel has died, which is reported when its output ends.
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _turnToWrite.Dispose();
        _stops.Dispose();
    }

    /// <summary>Returns the token by which the kernel's events name the command.</summary>
    private async Task<string> WriteAsync(string commandType, JsonObject command)
    {
        var token = $"cell{Interlocked.Increment(ref _submitted)}";
        var envelope = new JsonObject
        {
            ["token"] = token,
            ["commandType"] = commandType,
            ["command"] = command,
        };
        await _turnToWrite.WaitAsync();
        try
        {
            await _process.StandardInput.WriteLineAsync(envelope.ToJsonString());
        }
        catch (IOException)
        {
            // The kernel has died, which is reported when its output ends.
        }
        finally
        {
            _turnToWrite.Release();
        }
        return token;
    }

    private async Task<string> DescribeExitAsync(CancellationToken cancellationToken)
    {
        await _process.WaitForExitAsync(cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        var errors = await _errors;
        var firstErrors = string.Join('\n', errors.Split('\n').Take(ErrorLinesShown));
        return $"The kernel stopped with exit code {_process.ExitCode}. {firstErrors}".Trim();
    }
}
