using System.Collections.Concurrent;

namespace Workbench;

/// <summary>
/// What a step needs of the run that it belongs to. Steps take no run, so this flows with the calls, also into threads
/// and tasks. Outside any run, the process has a context of its own.
/// </summary>
internal sealed class RunContext
{
    /// <summary>The variable in which <c>workbench reproduce</c> tells a kernel the folder of its run.</summary>
    public const string FolderSetting = "WORKBENCH_RESULTS";

    private static readonly AsyncLocal<RunContext?> Entered = new();
    private static readonly RunContext OfProcess = new() { Inputs = InputsForTool() };
    private static volatile RunContext? _latest;

    private readonly ConcurrentQueue<string> _notices = new();
    private readonly ConcurrentDictionary<Type, object> _parts = new();
    private RunContext? _outer;
    private volatile bool _hasEnded;

    public static RunContext Current
    {
        get
        {
            var context = Entered.Value;
            while (context is { _hasEnded: true })
                context = context._outer;
            return context ?? OfProcess;
        }
    }

    /// <summary>Notes the files that the run reads. Null outside any run.</summary>
    public InputLog? Inputs { get; init; }

    /// <summary>Takes the notices in place of the host.</summary>
    public Action<string>? OnNotice { get; init; }

    public IReadOnlyList<string> Notices => [.. _notices];

    /// <summary>The folder of the run, if <c>workbench reproduce</c> started this process for one.</summary>
    public string? FolderFromTool => this == OfProcess ? Inputs?.Folder : null;

    /// <summary>What a layer remembers for the length of a run, by its type. It is made on first use.</summary>
    public T Part<T>()
        where T : class, new() => (T)_parts.GetOrAdd(typeof(T), _ => new T());

    public void Notify(string notice)
    {
        if (Inputs is not null)
            _notices.Enqueue(notice);

        // A run's steps work in parallel, and the user's callback need not be made for that.
        lock (_notices)
            (OnNotice ?? Host.OfProcess.ShowNotice)(notice);
    }

    /// <summary>Makes this the context of the calling code, and of all that it starts.</summary>
    public void Enter()
    {
        _outer = Current;
        Entered.Value = this;
        _latest = this;
    }

    /// <summary>Carries the run that was started last over to code that it did not start, such as a later cell.</summary>
    public static void ResumeLatest() => Entered.Value = _latest;

    public void End() => _hasEnded = true;

    private static InputLog? InputsForTool() => Storage.Setting(FolderSetting) is { } folder ? new(folder) : null;
}
