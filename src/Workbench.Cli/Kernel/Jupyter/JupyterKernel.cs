using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>
/// Answers Jupyter on behalf of .NET Interactive, which runs behind it on pipes.
/// </summary>
/// <remarks>
/// The Jupyter mode of .NET Interactive itself opens an HTTP port with no token, checks no signature, and ignores
/// interrupts.
/// </remarks>
/// <param name="sockets">The connection to Jupyter.</param>
/// <param name="starting">The kernel, which may take a while to come if the library must be built first.</param>
/// <param name="pictures">Draws the figures' pictures.</param>
internal sealed class JupyterKernel(JupyterSockets sockets, Task<KernelSession> starting, PictureQueue pictures)
{
    private TaskCompletionSource _interrupt = new();
    private int _executionCount;
    private int _requestsToAbort;
    private JupyterMessage? _latestCell;
    private bool _isHelpCold = true;

    private bool HasKernelEnded => starting.IsCompletedSuccessfully && starting.Result.HasEnded;

    /// <summary>Serves until Jupyter asks for the end, or the kernel dies. Returns the exit code.</summary>
    public async Task<int> ServeAsync(CancellationToken cancellationToken)
    {
        var ended = await Task.WhenAny(ServeShellAsync(cancellationToken), ServeControlAsync(cancellationToken));
        await ended;
        return HasKernelEnded ? 1 : 0;
    }

    private static JsonObject Ok() => new() { ["status"] = "ok" };

    private static JsonObject Description() =>
        new()
        {
            ["status"] = "ok",
            ["protocol_version"] = JupyterMessage.ProtocolVersion,
            ["implementation"] = ".NET Interactive",
            ["implementation_version"] = typeof(JupyterKernel).Assembly.GetName().Version!.ToString(3),
            ["banner"] =
                $"C# on .NET Interactive. To load the Renewables Workbench, run:\n{CellFailure.LoadLine}\nusing Workbench;",
            ["language_info"] = new JsonObject
            {
                ["name"] = "C#",
                ["version"] = "14.0",
                ["mimetype"] = "text/x-csharp",
                ["file_extension"] = ".cs",
                ["pygments_lexer"] = "csharp",
            },
        };

    private async Task ServeShellAsync(CancellationToken cancellationToken)
    {
        await foreach (var request in sockets.ShellRequests.ReadAllAsync(cancellationToken))
        {
            var followsFailure = _requestsToAbort > 0;
            if (followsFailure)
                _requestsToAbort--;

            PublishState(request, "busy");
            var reply = request.Type switch
            {
                "execute_request" when followsFailure => new() { ["status"] = "aborted" },
                "execute_request" => await ExecuteAsync(request, cancellationToken),
                "complete_request" => await HelpFor(request).CompleteAsync(cancellationToken),
                "inspect_request" => await HelpFor(request).InspectAsync(cancellationToken),
                "is_complete_request" => await HelpFor(request).JudgeCompletenessAsync(cancellationToken),
                _ => AnswerAtOnce(request),
            };
            if (reply is not null)
                sockets.ReplyOnShell(request, reply);
            PublishState(request, "idle");
            if (request.Type == "shutdown_request" || HasKernelEnded)
                return;
            await WarmUpHelpIfIdleAsync(cancellationToken);
        }
    }

    private async Task WarmUpHelpIfIdleAsync(CancellationToken cancellationToken)
    {
        if (!_isHelpCold || sockets.ShellRequests.Count > 0 || !starting.IsCompletedSuccessfully)
            return;
        _isHelpCold = false;
        await CodeHelp.WarmUpAsync(starting.Result, cancellationToken);
    }

    private async Task ServeControlAsync(CancellationToken cancellationToken)
    {
        await foreach (var request in sockets.ControlRequests.ReadAllAsync(cancellationToken))
        {
            if (AnswerAtOnce(request) is { } reply)
                sockets.ReplyOnControl(request, reply);
            if (request.Type == "shutdown_request")
                return;
        }
    }

    /// <summary>The reply, or null for a message that gets none.</summary>
    private JsonObject? AnswerAtOnce(JupyterMessage request) =>
        request.Type switch
        {
            "kernel_info_request" => Description(),
            "interrupt_request" => Interrupt(),
            "shutdown_request" => new() { ["status"] = "ok", ["restart"] = request.Content["restart"]?.DeepClone() },
            "comm_info_request" => new() { ["status"] = "ok", ["comms"] = new JsonObject() },
            "history_request" => new() { ["status"] = "ok", ["history"] = new JsonArray() },
            _ => null,
        };

    private JsonObject Interrupt()
    {
        Volatile.Read(ref _interrupt).TrySetResult();
        return Ok();
    }

    private CodeHelp HelpFor(JupyterMessage request)
    {
        var code = (string?)request.Content["code"] ?? "";
        var cursor = TextCursor.AfterCodePoints(code, (int?)request.Content["cursor_pos"] ?? code.Length);
        return new(starting.IsCompletedSuccessfully ? starting.Result : null, cursor);
    }

    private async Task<JsonObject> ExecuteAsync(JupyterMessage request, CancellationToken cancellationToken)
    {
        var interrupt = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Volatile.Write(ref _interrupt, interrupt);

        var isSilent = (bool?)request.Content["silent"] ?? false;
        var isCounted = !isSilent && ((bool?)request.Content["store_history"] ?? true);
        if (isCounted)
            _executionCount++;
        if (!isSilent)
            _latestCell = request;

        // Only JupyterLab, and Notebook 7 which is made of it, names the cells that were deleted.
        var forms = new OutputForms(forJupyterLab: request.Metadata.ContainsKey("deletedCells"));
        var outputs = new JupyterOutputs(_executionCount, forms, pictures, Publish);
        var code = (string?)request.Content["code"] ?? "";
        outputs.Begin(code);
        _isHelpCold |= code.Contains("#r ", StringComparison.Ordinal);

        var cell = new StoppableCell(starting, outputs, interrupt.Task);
        var language = Polyglot.KernelOfCell(request.Metadata) ?? Polyglot.CSharp;
        var failure = await cell.RunAsync(code, language, cancellationToken);
        var reply = failure is null ? Ok() : outputs.Fail(CellFailure.Of(failure, code));
        reply["execution_count"] = _executionCount;

        // After "Run all", the cells behind a failed or stopped one must not run.
        var stopsOnError = (bool?)request.Content["stop_on_error"] ?? true;
        if (failure is not null && stopsOnError && !isSilent)
            _requestsToAbort = sockets.ShellRequests.Count;
        return reply;

        void Publish(string type, JsonObject content)
        {
            // A picture may come after its cell has ended, and some clients listen only to the cell that runs.
            if (!isSilent)
                sockets.Publish(type == JupyterOutputs.Update ? _latestCell! : request, type, content);
        }
    }

    private void PublishState(JupyterMessage request, string state) =>
        sockets.Publish(request, "status", new() { ["execution_state"] = state });
}
