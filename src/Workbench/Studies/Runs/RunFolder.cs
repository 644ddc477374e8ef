using System.Diagnostics;

namespace Workbench;

/// <summary>The output of a run under way. It gathers in a hidden folder, and replaces an earlier run's at the end.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly RunStart _start;
    private readonly StagingFolder _staging;
    private readonly DateTime _started = DateTime.UtcNow;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    private RunFolder(string target, RunStart start)
    {
        Target = target;
        _start = start;
        _staging = StagingFolder.Beside(target);
    }

    public string Target { get; }

    /// <summary>Where the files go until they are published.</summary>
    public string Staging => _staging.FullName;

    public static RunFolder Stage(string target, RunStart start)
    {
        var folder = new RunFolder(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target)), start);
        start.Write(folder.Staging);

        // They replace those of an earlier run, even if this one records nothing.
        new Findings().WriteTo(new(folder.Staging));
        return folder;
    }

    /// <summary>The record of the run, once its work has ended.</summary>
    public RunRecord Close(string title, string? failure, LibraryBuild? library)
    {
        RunStart.Remove(Staging);
        var notes = InputLog.Take(Staging);
        var seconds = Math.Round(_clock.Elapsed.TotalSeconds, 1);
        return new(RunRecord.CurrentVersion, _start.Name, title, _start.Parameters, _started, seconds, failure)
        {
            Library = library,
            Platform = Platform.OfThisMachine,
            Inputs = RunInputs.Of(notes),
            Notes = notes,
        };
    }

    public void Publish(RunRecord record)
    {
        // The inputs also name the data that went into no result.
        var dataRead = RunInputs.DatasetsOf(record.Inputs ?? []).Select(dataset => Reference.To(dataset.Source));
        Reference.WriteAll(Staging, RunSummary.ReadFrom(Staging).References.Concat(dataRead));

        var written = Directory
            .GetFiles(Staging, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Staging, path).Replace(Path.DirectorySeparatorChar, '/'));
        string[] files = [.. written.Except([RunRecord.FileName]).Order(StringComparer.Ordinal), RunRecord.FileName];
        (record with { Files = files }).Write(Staging);
        new RunReplacement(Target).Replace(Staging, files);
    }

    public void Dispose() => _staging.Dispose();
}
