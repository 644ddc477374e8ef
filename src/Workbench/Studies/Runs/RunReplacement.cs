namespace Workbench;

/// <summary>
/// Replaces the files of an earlier run by those of a new one: all of them or none. Other files in the folder stay.
/// </summary>
/// <remarks>
/// Every move is listed before the first is made, and so can be taken back: at once if one fails, and by the next run
/// if the process is killed. <c>run.json</c> leaves first and comes last, so a mixed folder never passes for a run.
/// </remarks>
internal sealed class RunReplacement(string folder)
{
    private const string WorkArea = ".replacing";
    private const string SeriesHeader = "time,value";

    // What a run wrote before it listed its files, beside its series.
    private static readonly string[] UsualFiles =
    [
        RunRecord.FileName,
        Result.FileName,
        ClaimEntry.FileName,
        RunSummary.FileName,
        Reference.FileName,
        "report.html",
        "executed.ipynb",
        "made-from.json",
    ];

    private string Journal => Path.Combine(folder, WorkArea, "moves.json");

    /// <summary>Moves some files in, by their paths from the folder that they are in. The last is <c>run.json</c>.</summary>
    public void Replace(string staging, IReadOnlyList<string> files)
    {
        try
        {
            using var turn = FileLock.Take(InFolder(WorkArea), CancellationToken.None);
            var moves = MoveAllOrNone(staging, files);
            TidyUp(moves);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or WorkbenchException)
        {
            var cause = (error.InnerException ?? error).Message;
            throw new WorkbenchException(
                $"The run could not replace the files in {folder}, which stay. {cause}",
                error
            );
        }
    }

    private static string Arriving(string file) => $"{WorkArea}/new/{file}";

    private static string Leaving(string file) => $"{WorkArea}/old/{file}";

    private static void MoveFile(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        try
        {
            File.Move(from, to);
        }
        catch (UnauthorizedAccessException) when (File.Exists(from))
        {
            // Where it cannot rename a file, .NET copies it, and leaves the copy if the original will not go.
            File.Delete(to);
            throw;
        }
    }

    private string InFolder(string file) => Path.GetFullPath(file, folder);

    private List<Move> MoveAllOrNone(string staging, IReadOnlyList<string> files)
    {
        TakeBack();
        try
        {
            var moves = Plan(files);
            foreach (var file in files)
                MoveFile(Path.Combine(staging, file), InFolder(Arriving(file)));

            JsonFile.Write(Journal, moves);
            foreach (var move in moves)
                MoveFile(InFolder(move.From), InFolder(move.To));
            File.Delete(Journal);
            return moves;
        }
        catch
        {
            TakeBack();
            throw;
        }
    }

    private List<Move> Plan(IReadOnlyList<string> files)
    {
        var inTheWay = files.Where(file => File.Exists(InFolder(file))).ToList();
        var earlier = FilesOfEarlierRun(inTheWay).Where(IsFileInFolder).Distinct().ToList();
        return
        [
            .. earlier.OrderBy(file => file != RunRecord.FileName).Select(file => new Move(file, Leaving(file))),
            .. inTheWay.Except(earlier).Select(file => new Move(file, FreeNameBeside(file))),
            .. files.Select(file => new Move(Arriving(file), file)),
        ];
    }

    private IEnumerable<string> FilesOfEarlierRun(List<string> inTheWay)
    {
        if (!StoredRun.IsIn(folder))
            return [];
        if (ListedFiles() is { } listed)
            return listed.Append(RunRecord.FileName);

        var seriesFolder = InFolder("series");
        var series = Directory.Exists(seriesFolder) ? Directory.GetFiles(seriesFolder, "*.csv") : [];
        var ours = series.Where(path => File.ReadLines(path).FirstOrDefault() == SeriesHeader);
        return [.. UsualFiles, .. inTheWay, .. ours.Select(path => $"series/{Path.GetFileName(path)}")];
    }

    private IReadOnlyList<string>? ListedFiles()
    {
        try
        {
            return RunRecord.Read(folder).Files;
        }
        catch (WorkbenchException)
        {
            // A damaged record must not keep a new run out.
            return null;
        }
    }

    // A folder may come from someone else, so its lists are not trusted to stay inside it.
    private bool IsInsideFolder(string file) => Storage.IsInside(InFolder(file), folder);

    private bool IsFileInFolder(string file) => IsInsideFolder(file) && File.Exists(InFolder(file));

    private string FreeNameBeside(string file)
    {
        string Numbered(int number) => Path.ChangeExtension(file, $"yours-{number}{Path.GetExtension(file)}");
        return Enumerable.InfiniteSequence(1, 1).Select(Numbered).First(name => !Path.Exists(InFolder(name)));
    }

    private void TidyUp(List<Move> moves)
    {
        foreach (var move in moves.Where(move => move.KeepsUsersFile))
            Work.Notify($"The run wrote {move.From}, so your file of that name is now {InFolder(move.To)}.");

        try
        {
            RemoveWorkArea();
            foreach (var move in moves)
                RemoveIfEmpty(Path.GetDirectoryName(InFolder(move.From))!);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The new run is in place, and the next one tries again.
        }
    }

    private void TakeBack()
    {
        var moves = File.Exists(Journal) ? JsonFile.ReadList<Move>(Journal, version: 1) : [];
        foreach (var move in moves.Reverse())
        {
            var wasMade = IsFileInFolder(move.To) && !File.Exists(InFolder(move.From));
            if (wasMade && IsInsideFolder(move.From))
                MoveFile(InFolder(move.To), InFolder(move.From));
        }
        RemoveWorkArea();
    }

    private void RemoveWorkArea()
    {
        if (Directory.Exists(InFolder(WorkArea)))
            Directory.Delete(InFolder(WorkArea), recursive: true);
    }

    private void RemoveIfEmpty(string subfolder)
    {
        while (subfolder != folder && Directory.Exists(subfolder) && Directory.GetFileSystemEntries(subfolder) is [])
        {
            Directory.Delete(subfolder);
            subfolder = Path.GetDirectoryName(subfolder)!;
        }
    }

    /// <summary>One file's move, by paths from the run's folder.</summary>
    private sealed record Move(string From, string To, int Version = 1)
    {
        internal bool KeepsUsersFile => From != Arriving(To) && To != Leaving(From);
    }
}
