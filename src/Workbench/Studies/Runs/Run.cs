namespace Workbench;

/// <summary>
/// One run of a study, which owns its parameters, the files that it reads, its notices, its results and its folder.
/// <code>
/// ```csharp
/// using (var run = Run.Start(new RunOptions { Folder = "wind-study", OnNotice = _ => { } }))
/// {
///     var hungary = Catalog.Open("hungary");
///     new Results(hungary).Add("wind.mean", hungary.Wind.Mean());
///     run.Finish();
/// }
/// ```
/// </code>
/// </summary>
/// <remarks>
/// Every step that is called after <see cref="Start"/> belongs to the run, also in the tasks and threads that it starts.
/// Runs in different tasks share only the caches and the services' rate limits. <c>workbench reproduce</c> starts a run
/// for each notebook.
/// </remarks>
public sealed class Run : IDisposable
{
    private readonly RunContext _context;
    private readonly RunStart _start;
    private RunFolder? _output;

    private Run(RunContext context, RunStart start, string? folder)
    {
        _context = context;
        _start = start;
        Folder = folder;
        Findings = new() { Files = folder is null ? null : new(folder), Notebook = start.Name };
    }

    /// <summary>The run that the calling code belongs to; null if none is started.</summary>
    public static Run? Current
    {
        get
        {
            var context = RunContext.Current;
            var owner = context.Part<Owner>();
            lock (owner)
            {
                if (owner.Run is null && context.FolderFromTool is { } folder)
                    owner.Run = new(context, RunStart.ReadFrom(folder), folder) { IsTools = true };
                return owner.Run;
            }
        }
    }

    /// <summary>The values that it was given: in a notebook, those that <c>-p</c> overrode.</summary>
    public IReadOnlyDictionary<string, string> Parameters => _start.Parameters;

    /// <summary>The full paths of the files that it has read, without those that it made itself.</summary>
    public IReadOnlyList<string> FilesRead => _context.Inputs!.Paths;

    /// <summary>Its notices so far, whether they were shown or not.</summary>
    public IReadOnlyList<string> Notices => _context.Notices;

    /// <summary>Where its files are, if it has a folder: in a hidden one until it is finished.</summary>
    public string? Folder { get; private set; }

    /// <summary>All that its <see cref="Results"/> have added.</summary>
    internal Findings Findings { get; }

    internal bool HasEnded { get; private set; }

    /// <summary>Whether whoever started it tells the user of a failure, and knows better than to speak of Finish.</summary>
    internal bool IsSilentOnFailure { get; set; }

    private bool IsTools { get; init; }

    /// <summary>Starts a run, which lasts until it is finished or disposed.</summary>
    public static Run Start(RunOptions? options = null)
    {
        options ??= new();
        var target = options.Folder is null
            ? null
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(options.Folder));
        var start = new RunStart(Path.GetFileName(target) ?? "", options.Parameters.ToDictionary());
        var output = target is null ? null : RunFolder.Stage(target, start);

        var context = new RunContext { Inputs = new(output?.Staging), OnNotice = options.OnNotice };
        var run = new Run(context, start, output?.Staging) { _output = output };
        context.Part<Owner>().Run = run;
        context.Part<OpenedAreas>().DefaultKind = options.Data ?? OpenedAreas.OfThisRun.DefaultKind;
        context.Enter();
        return run;
    }

    /// <summary>Ends the run, and replaces an earlier run in its folder: as a whole, or not at all.</summary>
    public void Finish()
    {
        Require.That(!HasEnded, "This run has ended already. Start another.");
        Require.That(!IsTools, "'workbench reproduce' started this run, and finishes it after the last cell.");
        if (_output is { } output)
        {
            var record = output.Close(_start.Name, failure: null, LibraryBuild.OfThisProcess());
            _context.Inputs!.Close();
            output.Publish(record);
            Folder = output.Target;
        }
        End();
    }

    /// <summary>Ends a run that was not finished, as after an error. Its folder stays as it was before.</summary>
    public void Dispose()
    {
        if (HasEnded || IsTools)
            return;
        if (_output is not null && !IsSilentOnFailure)
            _context.Notify($"The run ended without Finish(), so nothing was written to {_output.Target}.");
        End();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"A run with {Findings.Results.Count} results, {Findings.Claims.Count} claims and {Notices.Count} notices, "
        + $"from {FilesRead.Count} files";

    private void End()
    {
        HasEnded = true;
        _context.End();
        _output?.Dispose();
        _output = null;
    }

    private sealed class Owner
    {
        public Run? Run { get; set; }
    }
}
