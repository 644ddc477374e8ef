using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>A running kernel that takes one cell at a time, as a line of JSON on its standard input.</summary>
internal sealed class KernelSession : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;
    private int _submitted;

    public KernelSession(KernelSetup setup, string folder, string resultsFolder)
    {
        var environment = setup.Environment.Append(new("WORKBENCH_RESULTS", resultsFolder));
        _process = Programs.Start(
            Programs.Describe(Programs.Dotnet, [setup.Assembly, "stdio", "--working-dir", folder], folder, environment),
            redirect: true
        );
        _errors = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>Runs code, and passes on each event that it causes. Returns why it failed, or null if it did not.</summary>
    public async Task<string?> RunAsync(
        string code,
        Action<string, JsonNode> onEvent,
        CancellationToken cancellationToken
    )
    {
        var token = $"cell{++_submitted}";
        var command = new JsonObject
        {
            ["token"] = token,
            ["commandType"] = "SubmitCode",
            ["command"] = new JsonObject { ["code"] = code },
        };
        using var stop = cancellationToken.Register(() => _process.Kill(entireProcessTree: true));
        try
        {
            await _process.StandardInput.WriteLineAsync(command.ToJsonString());
        }
        catch (IOException)
        {
            // The kernel has died, which the end of its output reports below.
        }

        while (await _process.StandardOutput.ReadLineAsync(cancellationToken) is { } line)
        {
            if (!line.StartsWith("{\"event\"", StringComparison.Ordinal))
                continue;
            var envelope = JsonNode.Parse(line)!;
            var (type, content) = ((string)envelope["eventType"]!, envelope["event"]!);
            if (type is "CommandSucceeded" or "CommandFailed" && (string?)envelope["command"]?["token"] == token)
                return type == "CommandFailed" ? (string?)content["message"] ?? "The kernel gave no reason." : null;
            onEvent(type, content);
        }
        await _process.WaitForExitAsync(cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return $"The kernel stopped with exit code {_process.ExitCode}. {string.Join('\n', (await _errors).Split('\n').Take(10))}".Trim();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
