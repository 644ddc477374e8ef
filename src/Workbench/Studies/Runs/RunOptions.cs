namespace Workbench;

/// <summary>The settings of a <see cref="Run"/>.</summary>
public sealed class RunOptions
{
    /// <summary>The folder that gets the run's results and its <c>run.json</c>. Without one, nothing is written.</summary>
    public string? Folder { get; init; }

    /// <summary>The values that set this run apart from others, for <c>run.json</c> and <c>workbench compare</c>.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();

    /// <summary>The kind of data that <c>Catalog.Open</c> gives in this run, unless a call names one.</summary>
    public DataKind? Data { get; init; }

    /// <summary>Gets each notice, one at a time, which is then not shown. <c>_ => { }</c> silences them.</summary>
    public Action<string>? OnNotice { get; init; }
}
